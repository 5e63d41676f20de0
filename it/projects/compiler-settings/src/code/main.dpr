uses
  os;

begin
  WriteLn(
    {$IFDEF FPC_DELPHI} 'delphi ', {$ENDIF}
    {$IFDEF FROM_POM} 'pom ', {$ENDIF}
    {$IFDEF FROM_FILE} 'file ', {$ENDIF}
    {$IFDEF A}{$IFDEF B} 'line ', {$ENDIF}{$ENDIF}
    {$IFDEF WRONG} 'wrong ', {$ENDIF}
    {$IFOPT R+} 'range ', {$ENDIF}
    {$IFOPT C+} 'debug ', {$ENDIF}
    {$I h.inc},
    Name);
end.
