unit Measures;

interface

function BuiltWith: string;

implementation

function BuiltWith: string;
begin
  Result := {$IFOPT C+} 'debug' {$ELSE} 'release' {$ENDIF};
  {$IFOPT R+} Result := Result + ' range'; {$ENDIF}
  {$IFDEF METRIC} Result := Result + ' metric'; {$ENDIF}
  {$IFDEF TESTING} Result := Result + ' testing'; {$ENDIF}
end;

end.
