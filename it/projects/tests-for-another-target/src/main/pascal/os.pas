unit os;

interface

function osValue: string;

implementation

function osValue: string;
begin
  Result := {$I %FPCTARGETOS%};
end;

end.
