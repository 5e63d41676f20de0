unit fake;

interface

function fakeValue: string;

implementation

function fakeValue: string;
begin
  Result := 'fake';
end;

end.
