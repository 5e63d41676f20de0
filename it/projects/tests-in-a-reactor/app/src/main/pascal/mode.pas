unit mode;

interface

function modeValue: string;

implementation

function modeValue: string;
begin
  {$IFDEF TESTING}
  Result := 'testing';
  {$ELSE}
  Result := 'shipping';
  {$ENDIF}
end;

end.
