unit CartTests;

interface

uses
  fpcunit, testregistry, SysUtils;

type
  TCart = class(TTestCase)
  published
    procedure TestHangs;
  end;

implementation

procedure TCart.TestHangs;
begin
  while True do
    Sleep(1000);
end;

initialization
  RegisterTest(TCart);
end.
