program app;

uses price;

begin
  WriteLn({$I %FPCTARGETCPU%}, ' ', {$I %FPCTARGETOS%}, ' ', Triple);
end.
