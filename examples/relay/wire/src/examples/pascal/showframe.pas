program ShowFrame;

uses
  Frames;

begin
  WriteLn(Encode(ParamStr(1)));
end.
