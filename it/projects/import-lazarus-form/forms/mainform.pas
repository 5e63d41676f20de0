unit MainForm;

interface

uses
  Forms, StdCtrls;

type
  TMain = class(TForm)
    Button: TButton;
  end;

var
  Main: TMain;

implementation

{$R *.lfm}

end.
