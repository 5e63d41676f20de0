unit Own;

interface

uses
  Core, SysUtils;

function OwnValue: string;

implementation

function OwnValue: string;
begin
  Result := UpperCase(CoreValue);
end;

end.
