program tables;

var
  F: Text;

begin
  Assign(F, 'squares.pas');
  Rewrite(F);
  WriteLn(F, 'unit Squares;');
  WriteLn(F, 'interface');
  WriteLn(F, 'const Square = ', Sqr(7), ';');
  WriteLn(F, 'implementation');
  WriteLn(F, 'end.');
  Close(F);
end.
