unit Mid;

interface

uses
  base;

function MidValue: string;

implementation

function MidValue: string;
begin
  Result := BaseValue + ' mid';
end;

end.
