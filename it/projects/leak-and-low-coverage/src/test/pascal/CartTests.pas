unit CartTests;

interface

uses
  fpcunit, testregistry, SysUtils, used;

type
  TCart = class(TTestCase)
  published
    procedure Leaks;
  end;

implementation

procedure TCart.Leaks;
begin
  AssertTrue(FileExists('pom.xml'));
  AssertEquals('x', usedValue);
  TObject.Create;
end;

initialization
  RegisterTest(TCart);
end.
