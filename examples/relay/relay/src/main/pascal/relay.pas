{ Sends a message to a child process through a socket, and gets it back in capitals through a pipe. }
program Relay;

uses
  BaseUnix, Classes, CustApp, GetText, Pipes, SysUtils, Frames, Loopback;

{$I version.inc}

resourcestring
  SUsage = 'Usage: relay --message=TEXT | --version';
  SSent = 'Sent: %s';
  SReceived = 'Received: %s';

type
  TRelay = class(TCustomApplication)
  protected
    procedure DoRun; override;
  end;

function AskChild(const Message: string): string;
var
  Listener: TListener;
  Connection: TConnection;
  FromChild: TInputPipeStream;
  ToParent: TOutputPipeStream;
  Child: TPid;
begin
  Listener := TListener.Create;
  CreatePipeStreams(FromChild, ToParent);
  Child := fpFork;
  if Child < 0 then
    RaiseLastOSError;
  if Child = 0 then
  begin
    WriteFrame(ToParent, UpperCase(ReadFrame(Listener.Accept)));
    fpExit(0);
  end;
  ToParent.Free;
  Connection := Connect(Listener.Port);
  try
    WriteFrame(Connection, Message);
    Result := ReadFrame(FromChild);
    fpWaitPid(Child, nil, 0);
  finally
    Connection.Free;
    FromChild.Free;
    Listener.Free;
  end;
end;

procedure TRelay.DoRun;
var
  Message: string;
begin
  Message := GetOptionValue('message');
  if HasOption('version') then
    WriteLn('relay ', Version)
  else if Message = '' then
  begin
    WriteLn(StdErr, SUsage);
    Terminate(2);
    Exit;
  end
  else
  begin
    WriteLn(Format(SSent, [Encode(Message)]));
    WriteLn(Format(SReceived, [AskChild(Message)]));
  end;
  Terminate;
end;

var
  Application: TRelay;

begin
  TranslateResourceStrings(StringReplace(ExtractFilePath(ParamStr(0)), '%', '%%', [rfReplaceAll]) + 'locale/relay.%s.mo');
  Application := TRelay.Create(nil);
  try
    Application.StopOnException := True;
    Application.ExceptionExitCode := 1;
    Application.Run;
  finally
    Application.Free;
  end;
end.
