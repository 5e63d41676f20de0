unit pricetests;

interface

uses fpcunit, testregistry, price;

type
  TPrice = class(TTestCase)
  published
    procedure Triples;
  end;

implementation

procedure TPrice.Triples;
begin
  AssertEquals('4.5', Triple);
end;

initialization
  RegisterTest(TPrice);
end.
