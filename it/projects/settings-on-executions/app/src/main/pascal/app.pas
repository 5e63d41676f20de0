program app;

uses Measures;

begin
  WriteLn(BuiltWith);
end.
