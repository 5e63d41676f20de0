program app;

begin
  WriteLn({$I look.inc}, SIZE);
end.
