begin
  WriteLn({$IFDEF ONE} 1, {$ENDIF} {$IFDEF TWO} 2, {$ENDIF} '');
end.
