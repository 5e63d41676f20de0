program demo;

function Scale(N: LongInt): LongInt; cdecl; external 'sums';

begin
  WriteLn(Scale(21));
end.
