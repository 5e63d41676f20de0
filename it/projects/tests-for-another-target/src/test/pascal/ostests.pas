unit ostests;

interface

uses
  fpcunit, os;

type
  TOs = class(TTestCase)
  published
    procedure TestWindows;
    procedure TestLinux;
  end;

implementation

procedure TOs.TestWindows;
begin
  AssertEquals('Win64', osValue);
end;

procedure TOs.TestLinux;
begin
  AssertEquals('Linux', osValue);
end;

end.
