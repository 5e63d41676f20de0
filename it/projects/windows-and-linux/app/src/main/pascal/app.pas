program app;

uses
  Lines;

{$R app.rc}

function Twice(N: LongInt): LongInt; cdecl; external 'sums';

begin
  WriteLn({$I %FPCTARGETOS%}, ' ', LinesValue, ' ', Twice(21), ' ',
    SizeofResource(HInstance, FindResource(HInstance, 'GREETING', PChar(10))));
end.
