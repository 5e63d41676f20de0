unit About;

interface

function AboutValue: string;

implementation

function AboutValue: string;
begin
  Result := {$I about.inc};
end;

end.
