unit unused;

interface

function unusedValue: string;

implementation

function unusedValue: string;
begin
  Result := 'y';
end;

end.
