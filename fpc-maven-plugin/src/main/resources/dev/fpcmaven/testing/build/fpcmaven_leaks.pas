{ Sends heaptrc's report to a file, and adds to each block the test and the calls that allocated it. }
unit fpcmaven_leaks;

{$I fpcmaven.inc}

interface

implementation

uses
  heaptrc, fpcmaven_events, fpcmaven_stack;

type
  POrigin = ^TOrigin;
  TOrigin = record
    Test: PtrInt;
    Calls: TCalls;
  end;

procedure NoteOrigin(Origin: Pointer);
begin
  POrigin(Origin)^.Test := RunningTest;
  CaptureCalls(POrigin(Origin)^.Calls);
end;

procedure ShowOrigin(var Report: Text; Origin: Pointer);
var
  Call: CodePointer;
begin
  Write(Report, 'Origin ', POrigin(Origin)^.Test);
  for Call in POrigin(Origin)^.Calls do
    if Call <> nil then
      Write(Report, ' ', HexStr(Call));
  WriteLn(Report);
end;

procedure Watch;
begin
  if Exchange = '' then
    SetHeapTraceOutput(ParamStr(0) + '.heap')
  else
    SetHeapTraceOutput(Exchange + 'heap');
  SetHeapExtraInfo(SizeOf(TOrigin), @NoteOrigin, @ShowOrigin);
  {$IF Declared(MaxLeaksToReport)}
  MaxLeaksToReport := High(MaxLeaksToReport);
  {$ENDIF}
end;

initialization
  Watch;
finalization
  { The RTL's lookup of line numbers takes milliseconds for each address, and the build has its own. }
  BackTraceStrFunc := @SysBackTraceStr;
end.
