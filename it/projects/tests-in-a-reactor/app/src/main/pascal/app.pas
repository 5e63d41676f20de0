program app;

uses
  mode;

begin
  WriteLn(modeValue);
end.
