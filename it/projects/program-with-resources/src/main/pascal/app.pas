program app;

uses
  SysUtils;

procedure Show(const Name: string);
var
  F: Text;
  Line: string;
begin
  Assign(F, ExtractFilePath(ParamStr(0)) + Name);
  Reset(F);
  ReadLn(F, Line);
  WriteLn(Line);
end;

begin
  Show('raw.txt');
  Show('etc/app.ini');
end.
