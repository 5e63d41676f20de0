{ Tells the build what happens, through a file of its own, so that nothing that a test prints can pass for a result.
  An event is a line of tab-separated fields. This unit starts before all of the module's and ends after them. }
unit fpcmaven_events;

{$I fpcmaven.inc}

interface

const
  NoTest = -1;

var
  RunningTest: LongInt = NoTest;

{ The folder that the build gave, with a final slash. Empty if the build did not start the program. }
function Exchange: string;
function Decimal(Number: Int64): string;
procedure Emit(const Fields: array of RawByteString);
{ Says whose output follows, in the standard output and error themselves. Without a secret, it says nothing. }
procedure MarkOutput(const Secret: string; Test: LongInt);

implementation

const
  Option = '--fpc-maven=';
  LongestField = 16 * 1024;

var
  Events: file;
  Owner: SizeUInt;
  Listening: Boolean;
  { Copies, which work whatever a test does to the originals. }
  RawOutput, RawError: TextRec;

function Exchange: string;
begin
  Result := '';
  if Pos(Option, ParamStr(1)) = 1 then
    Result := Copy(ParamStr(1), Length(Option) + 1, MaxInt) + '/';
end;

function Decimal(Number: Int64): string;
begin
  Str(Number, Result);
end;

procedure Emit(const Fields: array of RawByteString);
var
  Line: array of Char;
  Size, Field, Index: SizeInt;
  Next: Char;

  procedure Put(Character: Char);
  begin
    if Size = Length(Line) then
      SetLength(Line, 2 * Size + 256);
    Line[Size] := Character;
    Inc(Size);
  end;

begin
  { A child that a test forked has no say. }
  if not Listening or (GetProcessID <> Owner) then
    Exit;
  Size := 0;
  for Field := 0 to High(Fields) do
  begin
    if Field > 0 then
      Put(#9);
    for Index := 1 to Length(Fields[Field]) do
    begin
      if Index > LongestField then
      begin
        for Next in ' [...]' do
          Put(Next);
        Break;
      end;
      Next := Fields[Field][Index];
      if Next in [#9, #10, '\'] then
      begin
        Put('\');
        Next := Chr(Ord(Next) xor 32);
      end;
      Put(Next);
    end;
  end;
  Put(#10);
  InOutRes := 0;
  BlockWrite(Events, Line[0], Size);
  InOutRes := 0;
end;

procedure Mark(var Current: Text; const Original: TextRec; const Marker: string);
var
  Raw: TextRec;
begin
  InOutRes := 0;
  Flush(Current);
  InOutRes := 0;
  Raw := Original;
  Raw.BufPtr := @Raw.Buffer;
  Raw.BufPos := 0;
  Write(Text(Raw), Marker);
  Flush(Text(Raw));
  InOutRes := 0;
end;

procedure MarkOutput(const Secret: string; Test: LongInt);
begin
  if Secret = '' then
    Exit;
  Mark(StdOut, RawOutput, '');
  Mark(ErrOutput, RawError, '');
  Mark(Output, RawOutput, #1 + Secret + HexStr(Test, 8));
  Mark(StdErr, RawError, #1 + Secret + HexStr(Test, 8));
end;

procedure Open;
begin
  {$ifdef windows}
  { The console's code page lacks most letters. }
  SetTextCodePage(Output, CP_UTF8);
  SetTextCodePage(StdOut, CP_UTF8);
  SetTextCodePage(StdErr, CP_UTF8);
  SetTextCodePage(ErrOutput, CP_UTF8);
  {$endif}
  RawOutput := TextRec(Output);
  RawError := TextRec(StdErr);
  { Each line goes out at once, as on a terminal, or a crash would lose the last ones. }
  TextRec(Output).FlushFunc := TextRec(Output).InOutFunc;
  TextRec(StdOut).FlushFunc := TextRec(StdOut).InOutFunc;
  TextRec(StdErr).FlushFunc := TextRec(StdErr).InOutFunc;
  TextRec(ErrOutput).FlushFunc := TextRec(ErrOutput).InOutFunc;
  WriteErrorsToStdErr := True;
  Owner := GetProcessID;
  Assign(Events, Exchange + 'events');
  { For writing, with others free to read. }
  FileMode := $41;
  Reset(Events, 1);
  FileMode := 2;
  Listening := IOResult = 0;
  { A debugger may have run the program before. }
  Truncate(Events);
  Emit(['begun']);
end;

initialization
  if Exchange <> '' then
    Open;
finalization
  Emit(['finalized']);
end.
