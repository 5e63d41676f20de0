unit Lines;

interface

function LinesValue: string;

implementation

function LinesValue: string;
begin
  Result := {$I eol.inc};
end;

end.
