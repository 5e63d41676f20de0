library sums;

uses
  factor;

function Scale(N: LongInt): LongInt; cdecl;
begin
  Result := By * N;
end;

exports
  Scale;

end.
