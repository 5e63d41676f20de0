unit broken;

nonsense
