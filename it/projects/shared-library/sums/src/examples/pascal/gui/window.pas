program window;

uses
  NotInstalled;

begin
end.
