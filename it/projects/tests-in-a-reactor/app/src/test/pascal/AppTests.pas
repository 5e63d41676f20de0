unit AppTests;

interface

uses
  fpcunit, testregistry, SysUtils, fake, mode;

type
  TApp = class(TTestCase)
  published
    procedure Dependency;
    procedure Define;
    procedure Folder;
    procedure Environment;
    procedure Resource;
  end;

implementation

procedure TApp.Dependency;
begin
  AssertEquals('fake', fakeValue);
end;

procedure TApp.Define;
begin
  AssertEquals('testing', modeValue);
end;

procedure TApp.Folder;
begin
  AssertEquals('sandbox', ExtractFileName(GetCurrentDir));
end;

procedure TApp.Environment;
begin
  AssertEquals('a "b" $c', GetEnvironmentVariable('SHOP'));
end;

procedure TApp.Resource;
begin
  AssertTrue(FileExists(ExtractFilePath(ParamStr(0)) + 'data/prices.txt'));
end;

initialization
  RegisterTest(TApp);
end.
