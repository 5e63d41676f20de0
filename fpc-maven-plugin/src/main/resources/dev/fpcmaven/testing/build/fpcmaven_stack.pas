{ Finds the calls that are under way.

  On x86_64 Linux the RTL, FPCUnit and optimized units keep no frame pointers, so the RTL's own backtrace loses the
  routine that called them: the very one that asserted or allocated. That routine, built for testing, does have a frame,
  and its prologue gives the frame's size, which says where on the stack its return address must lie. }
unit fpcmaven_stack;

{$I fpcmaven.inc}

interface

type
  { Return addresses, the innermost first. Unused places hold nil. }
  TCalls = array[0..23] of CodePointer;

procedure CaptureCalls(out Calls: TCalls);

implementation

{$if defined(linux) and defined(cpux86_64)}

const
  LongestRoutine = 256 * 1024;
  LongestSearch = 8192; { stack words }

var
  CodeStart: Byte; external name '__executable_start';
  CodeEnd: Byte; external name '_etext';
  { An address in the upper bits and its frame size in the lower 24: one word, so that threads can share it. }
  KnownSizes: array[0..4095] of QWord;

function IsCode(Address: PtrUInt): Boolean;
begin
  Result := (Address > PtrUInt(@CodeStart)) and (Address < PtrUInt(@CodeEnd));
end;

function ReadFrameSize(Address: PtrUInt): PtrUInt;
const
  PushRbpMovRbpRsp = $E5894855;
  LeaRspByte = $24648D48;
  LeaRspLong = $24A48D48;
var
  Entry: PtrUInt;
begin
  Result := 0;
  Entry := (Address - 1) and not PtrUInt(15);
  while IsCode(Entry) and (Address - Entry < LongestRoutine) do
  begin
    if PDWord(Entry)^ = PushRbpMovRbpRsp then
    begin
      if PDWord(Entry + 4)^ = LeaRspByte then
        Result := -PShortInt(Entry + 8)^
      else if PDWord(Entry + 4)^ = LeaRspLong then
        Result := -PLongInt(Entry + 8)^;
      Exit(Result and $FFFFFF);
    end;
    Dec(Entry, 16);
  end;
end;

{ Where its routine's frame is, if this stack word is a return address. Zero if it is no address of code. }
function FrameOf(Slot: PPtrUInt): PtrUInt;
var
  Known: QWord;
begin
  if not IsCode(Slot^) then
    Exit(0);
  Known := KnownSizes[Slot^ mod Length(KnownSizes)];
  if Known shr 24 <> Slot^ then
  begin
    Known := Slot^ shl 24 or ReadFrameSize(Slot^);
    KnownSizes[Slot^ mod Length(KnownSizes)] := Known;
  end;
  Result := PtrUInt(Slot + 1) + Known and $FFFFFF;
end;

function IsFrame(Address: PtrUInt; Above: PPtrUInt): Boolean;
begin
  Result := (Address > PtrUInt(Above)) and (Address mod 8 = 0) and (Address <= PtrUInt(StackTop) - 16)
    and IsCode(PPtrUInt(Address)[1]);
end;

{ The return address into the routine that owns the next frame, or nil. Optimized code may have taken the frame
  pointer's register for a variable, and then it has saved the pointer somewhere among its own words. }
function NextReturn(Frame: PPtrUInt): PPtrUInt;
var
  Linked: Boolean;
  Owner: PtrUInt;
begin
  Linked := IsFrame(Frame^, Frame);
  Result := Frame + 1;
  while (Result - Frame < LongestSearch) and (Pointer(Result + 1) < StackTop) do
  begin
    if Linked and (PtrUInt(Result) >= Frame^) then
      Break;
    Owner := FrameOf(Result);
    if IsFrame(Owner, Result) and ((Owner = Frame^) or not Linked and (IndexQWord(Frame^, Result - Frame, Owner) >= 0)) then
      Exit;
    Inc(Result);
  end;
  Result := nil;
end;

procedure CaptureCalls(out Calls: TCalls);
var
  Frame, Return: PPtrUInt;
  Count: Integer;
begin
  FillChar(Calls, SizeOf(Calls), 0);
  Frame := get_frame;
  if (Pointer(Frame) < StackBottom) or (Pointer(Frame) >= StackTop) then
    Exit;
  for Count := 0 to High(Calls) do
  begin
    Return := NextReturn(Frame);
    if Return <> nil then
    begin
      Calls[Count] := CodePointer(Return^);
      Frame := PPtrUInt(FrameOf(Return));
    end
    else
    begin
      Calls[Count] := CodePointer(Frame[1]);
      if not IsFrame(Frame^, Frame) then
        Exit;
      Frame := PPtrUInt(Frame^);
    end;
  end;
end;

{$else}

procedure CaptureCalls(out Calls: TCalls);
begin
  FillChar(Calls, SizeOf(Calls), 0);
  CaptureBacktrace(0, Length(Calls), @Calls[0]);
end;

{$endif}

end.
