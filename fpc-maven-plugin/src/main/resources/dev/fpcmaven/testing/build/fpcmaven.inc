{ The module's own options must not change what these units mean, or make the compiler warn about them. }
{$mode objfpc}{$H+}{$macro off}{$warnings off}{$notes off}{$hints off}
{$B-}{$I-}{$Q-}{$R-}{$S-}{$T-}{$objectchecks off}{$stackframes on}
