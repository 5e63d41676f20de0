program alone;

begin
  WriteLn('alone');
end.
