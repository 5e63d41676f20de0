unit DemoOnly;

interface

implementation

end.
