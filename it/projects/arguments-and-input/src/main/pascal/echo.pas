program echo;

var
  Line: string;

begin
  ReadLn(Line);
  WriteLn(Line, '|', ParamStr(1), '|', ParamStr(2));
  if ParamCount = 0 then
    Halt(3);
end.
