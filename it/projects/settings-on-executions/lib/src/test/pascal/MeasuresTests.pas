unit MeasuresTests;

interface

uses fpcunit, testregistry, Measures;

type
  TMeasures = class(TTestCase)
  published
    procedure Holds;
  end;

implementation

procedure TMeasures.Holds;
begin
  AssertEquals('debug range metric testing', BuiltWith);
end;

initialization
  RegisterTest(TMeasures);
end.
