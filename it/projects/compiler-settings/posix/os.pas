unit os;

interface

const
  Name = 'posix';

implementation

end.
