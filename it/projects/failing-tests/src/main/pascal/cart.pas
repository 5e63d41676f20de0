unit cart;

interface

function cartValue: string;

implementation

function cartValue: string;
begin
  Result := 'full';
end;

end.
