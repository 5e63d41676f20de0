const
  Sides = 4;
