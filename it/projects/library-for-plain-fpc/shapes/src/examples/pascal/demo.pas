program demo;

uses
  Shapes, DemoOnly;

{$I sides.inc}

begin
  WriteLn(Name, Sides);
end.
