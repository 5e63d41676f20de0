unit AddedTests;

interface

uses
  fpcunit, testregistry;

type
  TAdded = class(TTestCase)
  published
    procedure Runs;
  end;

implementation

procedure TAdded.Runs;
begin
  AssertEquals('TAdded', ClassName);
end;

initialization
  RegisterTest(TAdded);
end.
