program app;

uses
  mid, base;

begin
  WriteLn(MidValue, ' ', BaseValue);
end.
