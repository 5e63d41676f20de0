unit Unrelated;

interface

function UnrelatedValue: string;

implementation

function UnrelatedValue: string;
begin
  Result := '';
end;

end.
