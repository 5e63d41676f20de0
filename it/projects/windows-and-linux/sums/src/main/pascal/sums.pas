library sums;

function Twice(N: LongInt): LongInt; cdecl;
begin
  Result := 2 * N;
end;

exports
  Twice;

end.
