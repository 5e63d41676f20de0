unit Shapes;

interface

uses
  Base;

{ Names a shape. }
function Name: string;

implementation

function Name: string;
begin
  Result := BaseValue;
end;

end.
