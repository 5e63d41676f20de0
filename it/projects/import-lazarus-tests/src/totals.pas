unit totals;

interface

const
  Total = 3;

implementation

end.
