unit CartTests;

interface

uses
  fpcunit, testregistry, SysUtils, cart;

type
  TCart = class(TTestCase)
  published
    procedure TestAdd;
    procedure TestLoud;
    procedure TestFails;
    procedure TestRaises;
    procedure TestIgnored;
  end;

implementation

procedure TCart.TestAdd;
begin
  AssertEquals('full', cartValue);
  // Text that an XML report cannot hold as it is.
  Write('<out>'#0#255);
  Write(StdErr, ']]>');
end;

procedure TCart.TestLoud;
var
  Megabyte: Integer;
begin
  for Megabyte := 1 to 100 do
    Write(StringOfChar('&', 1000000));
end;

procedure TCart.TestFails;
begin
  Write('why');
  AssertEquals('empty', cartValue);
end;

procedure TCart.TestRaises;
begin
  raise Exception.Create('no wheels');
end;

procedure TCart.TestIgnored;
begin
  Ignore('later');
end;

initialization
  RegisterTest(TCart);
end.
