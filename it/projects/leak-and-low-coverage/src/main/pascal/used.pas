unit used;

interface

function usedValue: string;

implementation

function usedValue: string;
begin
  Result := 'x';
end;

end.
