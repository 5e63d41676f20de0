{ Sends text of any kind over a stream, as one line of Base64 for each message. }
unit Frames;

interface

uses
  Classes;

{ The line that stands for a message, without its line end. }
function Encode(const Message: string): string;

{ Writes one message to a stream. }
procedure WriteFrame(Stream: TStream; const Message: string);

{ Waits for the next message. Raises EReadError if the stream ends first. }
function ReadFrame(Stream: TStream): string;

implementation

uses
  Base64;

const
  FrameEnd = #10;

function Encode(const Message: string): string;
begin
  Result := EncodeStringBase64(Message);
end;

procedure WriteFrame(Stream: TStream; const Message: string);
var
  Line: string;
begin
  Line := Encode(Message) + FrameEnd;
  Stream.WriteBuffer(Line[1], Length(Line));
end;

function ReadFrame(Stream: TStream): string;
var
  Line: string = '';
  Next: Char;
begin
  Next := Chr(Stream.ReadByte);
  while Next <> FrameEnd do
  begin
    Line := Line + Next;
    Next := Chr(Stream.ReadByte);
  end;
  if Line = '' then
    Exit('');
  Result := DecodeStringBase64(Line);
end;

end.
