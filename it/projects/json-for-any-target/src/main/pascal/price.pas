unit price;

interface

function Triple: string;

implementation

uses SysUtils, fpjson, jsonparser;

function Triple: string;
begin
  Result := FloatToStr(GetJSON('{"a": 1.5}').FindPath('a').AsFloat * 3);
end;

end.
