unit scaletest;

interface

uses
  fpcunit, testregistry;

type
  TScaleTest = class(TTestCase)
  published
    procedure Doubles;
  end;

implementation

function Scale(N: LongInt): LongInt; cdecl; external 'sums';

procedure TScaleTest.Doubles;
begin
  AssertEquals(6, Scale(3));
end;

initialization
  RegisterTest(TScaleTest);
end.
