uses
  consoletestrunner, totalstest;

begin
  TTestRunner.Create(nil).Run;
end.
