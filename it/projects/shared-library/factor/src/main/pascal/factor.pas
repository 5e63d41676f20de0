unit factor;

interface

var
  By: LongInt = 2;

implementation

end.
