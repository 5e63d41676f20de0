{ Starts the LCL for tests that use forms.

  The widgetset nogui has no monitor, canvas, timer or classes for controls, and forms cannot be made without them.
  So here it gets imagined ones, and each control gets the LCL's base class, whose methods do nothing. }
unit fpcmaven_forms;

{$I fpcmaven.inc}

interface

implementation

uses
  {$IFDEF LCLnogui}
  InterfaceBase, LCLType, NoGUIInt, SysUtils, Types,
  Buttons, Calendar, CheckLst, ComCtrls, Controls, Dialogs, ExtCtrls, Grids, Menus, Spin, StdCtrls, WSButtons, WSCalendar,
  WSCheckLst, WSComCtrls, WSControls, WSDialogs, WSExtCtrls, WSForms, WSGrids, WSLCLClasses, WSMenus, WSSpin, WSStdCtrls,
  {$ENDIF}
  Interfaces, Forms;

{$IFDEF LCLnogui}
type
  {$IF not Declared(TLCLHandle)}
  TLCLHandle = LCLType.THandle;
  {$ENDIF}

  TWSNoWindow = class(TWSCustomForm)
  published
    class function CreateHandle(const Control: TWinControl; const Params: TCreateParams): HWND; override;
  end;

  TImagined = class(TNoGUIWidgetSet)
    procedure AppInit(var ScreenInfo: TScreenInfo); override;
    function EnumDisplayMonitors(DC: HDC; Clip: PRect; Callback: MonitorEnumProc; Data: LPARAM): LongBool; override;
    function GetMonitorInfo(Monitor: HMONITOR; Info: PMonitorInfo): Boolean; override;
    function CreateTimer(Interval: Integer; Callback: TWSTimerProc): TLCLHandle; override;
    function GetDC(Window: HWND): HDC; override;
    function GetTextExtentPoint(DC: HDC; Text: PChar; Count: Integer; var Size: TSize): Boolean; override;
  end;

class function TWSNoWindow.CreateHandle(const Control: TWinControl; const Params: TCreateParams): HWND;
begin
  raise Exception.Create(Control.ClassName + ' needs a window here, and there is no display. Start Maven with xvfb-run.');
end;

procedure TImagined.AppInit(var ScreenInfo: TScreenInfo);
begin
  ScreenInfo.PixelsPerInchX := 96;
  ScreenInfo.PixelsPerInchY := 96;
  ScreenInfo.Initialized := True;
  ScreenInfo.ColorDepth := 24;
end;

function TImagined.EnumDisplayMonitors(DC: HDC; Clip: PRect; Callback: MonitorEnumProc; Data: LPARAM): LongBool;
begin
  Result := Callback(1, 0, nil, Data);
end;

function TImagined.GetMonitorInfo(Monitor: HMONITOR; Info: PMonitorInfo): Boolean;
begin
  Info^.rcMonitor := Types.Rect(0, 0, 1920, 1080);
  Info^.rcWork := Info^.rcMonitor;
  Info^.dwFlags := MONITORINFOF_PRIMARY;
  Result := True;
end;

{ It never fires. }
function TImagined.CreateTimer(Interval: Integer; Callback: TWSTimerProc): TLCLHandle;
begin
  Result := 1;
end;

function TImagined.GetDC(Window: HWND): HDC;
begin
  Result := 1;
end;

function TImagined.GetTextExtentPoint(DC: HDC; Text: PChar; Count: Integer; var Size: TSize): Boolean;
begin
  Size := Types.Size(8 * Count, 16);
  Result := True;
end;
{$ENDIF}

initialization
  {$IFDEF LCLnogui}
  FreeAndNil(WidgetSet);
  CreateWidgetset(TImagined);
  RegisterWSComponent(TControl, TWSControl);
  RegisterWSComponent(TWinControl, TWSWinControl);
  RegisterWSComponent(TCustomForm, TWSNoWindow);
  RegisterWSComponent(TCustomButton, TWSButton);
  RegisterWSComponent(TCustomBitBtn, TWSBitBtn);
  RegisterWSComponent(TCustomCalendar, TWSCustomCalendar);
  RegisterWSComponent(TCustomCheckBox, TWSCustomCheckBox);
  RegisterWSComponent(TCustomComboBox, TWSCustomComboBox);
  RegisterWSComponent(TCustomEdit, TWSCustomEdit);
  RegisterWSComponent(TCustomMemo, TWSCustomMemo);
  RegisterWSComponent(TCustomFloatSpinEdit, TWSCustomFloatSpinEdit);
  RegisterWSComponent(TCustomGrid, TWSCustomGrid);
  RegisterWSComponent(TCustomListBox, TWSCustomListBox);
  RegisterWSComponent(TCustomCheckListBox, TWSCustomCheckListBox);
  RegisterWSComponent(TCustomListView, TWSCustomListView);
  RegisterWSComponent(TCustomPage, TWSCustomPage);
  RegisterWSComponent(TCustomProgressBar, TWSProgressBar);
  RegisterWSComponent(TCustomScrollBar, TWSScrollBar);
  RegisterWSComponent(TCustomStaticText, TWSCustomStaticText);
  RegisterWSComponent(TCustomTabControl, TWSCustomTabControl);
  RegisterWSComponent(TCustomTrackBar, TWSTrackBar);
  RegisterWSComponent(TCustomTrayIcon, TWSCustomTrayIcon);
  RegisterWSComponent(TCustomUpDown, TWSCustomUpDown);
  RegisterWSComponent(TCommonDialog, TWSCommonDialog);
  RegisterWSComponent(TMenuItem, TWSMenuItem);
  RegisterWSComponent(TMenu, TWSMenu);
  RegisterWSComponent(TPopupMenu, TWSPopupMenu);
  RegisterWSComponent(TStatusBar, TWSStatusBar);
  RegisterWSComponent(TToolBar, TWSToolBar);
  {$ENDIF}
  Application.Initialize;
end.
