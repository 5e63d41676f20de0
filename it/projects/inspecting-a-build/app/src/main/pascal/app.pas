program app;

uses
  Own, Math;

begin
  WriteLn(OwnValue);
end.
