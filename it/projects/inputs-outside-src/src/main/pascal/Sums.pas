unit Sums;

interface

const
  Two = 2;

implementation

end.
