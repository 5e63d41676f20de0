program app;

uses
  Squares;

begin
  WriteLn(Square);
end.
