unit Base;

interface

function BaseValue: string;

implementation

function BaseValue: string;
begin
  Result := 'base';
end;

end.
