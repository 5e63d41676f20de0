unit SumsTests;

interface

uses fpcunit, testregistry, Sums;

type
  TSums = class(TTestCase)
  published
    procedure Holds;
  end;

implementation

procedure TSums.Holds;
begin
  AssertEquals(2, Two);
end;

initialization
  RegisterTest(TSums);
end.
