unit totalstest;

interface

uses
  fpcunit, testregistry, totals;

type
  TTotals = class(TTestCase)
  published
    procedure TestTotal;
  end;

implementation

procedure TTotals.TestTotal;
begin
  AssertEquals(3, Total);
end;

initialization
  RegisterTest(TTotals);
end.
