unit texts;

interface

resourcestring
  STitle = 'From the library';

implementation

end.
