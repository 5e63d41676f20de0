program hello;

uses
  Interfaces, Forms, MainForm;

{$R *.res}

{$IFNDEF LCLgtk2}
  {$ERROR the widgetset's define is missing}
{$ENDIF}

begin
  Application.Initialize;
  Application.CreateForm(TMain, Main);
  Application.Run;
end.
