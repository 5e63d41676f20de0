unit Core;

interface

function CoreValue: string;

implementation

function CoreValue: string;
begin
  Result := 'core';
end;

end.
