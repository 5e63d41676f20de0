{ TCP connections that never leave this machine. }
unit Loopback;

interface

uses
  Classes;

type
  { One end of a connection. Freeing it closes the socket. }
  TConnection = class(THandleStream)
  public
    destructor Destroy; override;
  end;

  { Listens on 127.0.0.1, at a port that the system picks. }
  TListener = class
  private
    FSocket: LongInt;
    FPort: Word;
  public
    constructor Create;
    destructor Destroy; override;
    { Waits for a caller. }
    function Accept: TConnection;
    { The port to give to @link(Connect). }
    property Port: Word read FPort;
  end;

{ Calls a listener of this machine. }
function Connect(Port: Word): TConnection;

implementation

uses
  SysUtils, Sockets;

function Checked(Outcome: LongInt): LongInt;
begin
  if Outcome < 0 then
    RaiseLastOSError;
  Result := Outcome;
end;

function AddressOf(Port: Word): TInetSockAddr;
begin
  Result := Default(TInetSockAddr);
  Result.sin_family := AF_INET;
  Result.sin_port := HToNS(Port);
  Result.sin_addr := StrToNetAddr('127.0.0.1');
end;

function Connect(Port: Word): TConnection;
var
  Address: TInetSockAddr;
  Socket: LongInt;
begin
  Address := AddressOf(Port);
  Socket := Checked(fpSocket(AF_INET, SOCK_STREAM, 0));
  Checked(fpConnect(Socket, @Address, SizeOf(Address)));
  Result := TConnection.Create(Socket);
end;

destructor TConnection.Destroy;
begin
  CloseSocket(Handle);
  inherited;
end;

constructor TListener.Create;
var
  Address: TInetSockAddr;
  Size: TSockLen = SizeOf(TInetSockAddr);
begin
  Address := AddressOf(0);
  FSocket := fpSocket(AF_INET, SOCK_STREAM, 0);
  Checked(FSocket);
  Checked(fpBind(FSocket, @Address, Size));
  Checked(fpListen(FSocket, 1));
  Checked(fpGetSockName(FSocket, @Address, @Size));
  FPort := NToHs(Address.sin_port);
end;

destructor TListener.Destroy;
begin
  CloseSocket(FSocket);
  inherited;
end;

function TListener.Accept: TConnection;
begin
  Result := TConnection.Create(Checked(fpAccept(FSocket, nil, nil)));
end;

end.
