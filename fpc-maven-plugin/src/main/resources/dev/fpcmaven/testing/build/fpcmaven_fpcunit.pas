{ Lists FPCUnit's tests for the build or, given a plan, runs those that the plan names. If the build did not start the
  program, its arguments choose the tests.

  The plan is a text file: the secret that marks output, the number of tests that were listed, and then the number of
  each test to run, one to a line. }
unit fpcmaven_fpcunit;

{$I fpcmaven.inc}

interface

{ Declared holds the method table of each class in the test units. }
procedure RunTests(const Declared: array of Pointer; RunUnregistered: Boolean);

implementation

uses
  SysUtils, fpcunit, testdecorator, testregistry, testutils,
  fpcmaven_alone, fpcmaven_catalog, fpcmaven_events, fpcmaven_stack;

type
  TListener = class(TNoRefCountObject, ITestListener)
  public
    Root: TNode;
    Tests: TNodes;
    Secret: string;
    Latest, Depth: LongInt;
    Started: QWord;
    function NumberOf(ATest: TTest): LongInt;
    procedure AddFailure(ATest: TTest; AFailure: TTestFailure);
    procedure AddError(ATest: TTest; AError: TTestFailure);
    procedure StartTest(ATest: TTest);
    procedure EndTest(ATest: TTest);
    procedure StartTestSuite(ATestSuite: TTestSuite);
    procedure EndTestSuite(ATestSuite: TTestSuite);
  end;

  TRaised = record
    Error: TObject;
    Calls: TCalls;
  end;

threadvar
  { The latest few, because TearDown may raise and handle others before the listener hears of the first. }
  Raised: array[0..7] of TRaised;

var
  Plan: array of LongInt;
  PlanSecret: string;
  PlanSize: LongInt = -1;
  OtherRaiseProc: TExceptProc;

procedure NoteRaise(Error: TObject; Address: CodePointer; FrameCount: LongInt; Frames: PCodePointer);
begin
  Move(Raised[0], Raised[1], SizeOf(Raised) - SizeOf(TRaised));
  Raised[0].Error := Error;
  CaptureCalls(Raised[0].Calls);
  if Assigned(OtherRaiseProc) then
    OtherRaiseProc(Error, Address, FrameCount, Frames);
end;

{ Return addresses for the exception that is being handled. }
function Backtrace(Assertion: Boolean): string;
var
  Index: Integer;
  Call: CodePointer;
begin
  Result := '';
  if ExceptObject = nil then
    Exit;
  { FPCUnit's own idea of where an assertion is comes from frames that it does not keep. }
  if not Assertion then
    Result := HexStr(ExceptAddr + 1);
  for Index := 0 to High(Raised) do
    if Raised[Index].Error = ExceptObject then
    begin
      for Call in Raised[Index].Calls do
        if Call <> nil then
          Result := Result + ' ' + HexStr(Call);
      Exit;
    end;
  for Index := 0 to ExceptFrameCount - 1 do
    Result := Result + ' ' + HexStr(ExceptFrames[Index]);
end;

procedure Describe(const Event: string; Number, Family, Group: LongInt; Test: TTest; const Name, Path: string);
begin
  Emit([Event, Decimal(Number), Decimal(Family), Decimal(Group), Test.UnitName, Test.ClassName, Name, Path,
    HexStr(Test.MethodAddress(Name))]);
end;

function TListener.NumberOf(ATest: TTest): LongInt;
var
  Step: LongInt;
begin
  for Step := 1 to Length(Tests) do
  begin
    Result := (Latest + Step) mod Length(Tests);
    if (Tests[Result].Test = ATest) and Tests[Result].Wanted then
      Exit;
  end;
  { A test that something made while the tests ran. }
  Result := Length(Tests);
  Insert(TNode.Create(ATest, nil, ATest.TestName), Tests, Result);
  Describe('added', Result, Result, Result, ATest, ATest.TestName, '');
end;

procedure TListener.StartTest(ATest: TTest);
begin
  Inc(Depth);
  if Depth > 1 then
    Exit;
  Latest := NumberOf(ATest);
  MarkOutput(Secret, Latest);
  Emit(['start', Decimal(Latest)]);
  Started := GetTickCount64;
  RunningTest := Latest;
end;

procedure TListener.EndTest(ATest: TTest);
var
  Elapsed: QWord;
begin
  Dec(Depth);
  if Depth > 0 then
    Exit;
  RunningTest := NoTest;
  Elapsed := GetTickCount64 - Started;
  MarkOutput(Secret, NoTest);
  Emit(['end', Decimal(Elapsed)]);
end;

procedure TListener.AddFailure(ATest: TTest; AFailure: TTestFailure);
var
  Kind: string;
  Node: TNode;
  First, Last: LongInt;
begin
  if AFailure.IsIgnoredTest then
    Kind := 'SKIPPED'
  else if AFailure.IsFailure then
    Kind := 'FAILURE'
  else
    Kind := 'ERROR';
  First := Latest;
  Last := Latest;
  Node := nil;
  if Depth = 0 then
    Node := Root.Find(ATest);
  if Node <> nil then
  begin
    First := Node.First;
    Last := Node.Last;
  end;
  { FPCUnit takes all that a decorator raises for a fault in SetUp, and says so in the message. }
  if Depth = 0 then
    AFailure.TestLastStep := stNothing;
  Emit(['problem', Decimal(First), Decimal(Last), Kind, AFailure.ExceptionClassName, AFailure.ExceptionMessage,
    Backtrace(AFailure.IsFailure)]);
end;

procedure TListener.AddError(ATest: TTest; AError: TTestFailure);
begin
  AddFailure(ATest, AError);
end;

procedure TListener.StartTestSuite(ATestSuite: TTestSuite);
begin
end;

procedure TListener.EndTestSuite(ATestSuite: TTestSuite);
begin
end;

{ A test's family is what must run in one process: all below its outermost decorator. Its group is what a crash in
  one-time set-up takes with it: all below its innermost. Without a decorator, both are its suite. }
procedure ListTest(Test: TNode);
var
  Above, Family, Group: TNode;
  Path: string;
begin
  Family := nil;
  Group := nil;
  Path := '';
  Above := Test.Parent;
  while Above <> nil do
  begin
    if Above.Test is TTestDecorator then
    begin
      Family := Above;
      if Group = nil then
        Group := Above;
    end;
    Path := Path + #10 + Above.Name;
    Above := Above.Parent;
  end;
  if Family = nil then
  begin
    Family := Test.Parent;
    Group := Test.Parent;
  end;
  Describe('test', Test.First, Family.First, Group.First, Test.Test, Test.Name, Path);
end;

{ Plain suites of suites are walked here, so that the build knows when a decorator's turn begins. }
procedure Run(Node: TNode; Results: TTestResult);
var
  Child: TNode;
  Plain: Boolean;
begin
  if not Node.Wanted then
    Exit;
  Plain := Node.Test.ClassType = TTestSuite;
  for Child in Node.Children do
    Plain := Plain and not (Child.Test is TTestCase);
  if Plain then
    for Child in Node.Children do
      Run(Child, Results)
  else
  begin
    Emit(['enter', Decimal(Node.First), Decimal(Node.Last)]);
    Node.Test.Run(Results);
  end;
end;

procedure RunPlan(Root: TNode);
var
  Listener: TListener;
  Results: TTestResult;
  Number: LongInt;
begin
  Listener := TListener.Create;
  Listener.Root := Root;
  Listener.Tests := TestsOf(Root);
  Listener.Secret := PlanSecret;
  Listener.Latest := NoTest;
  for Number in Plan do
    Listener.Tests[Number].Wanted := True;
  Results := TTestResult.Create;
  Results.AddListener(Listener);
  Root.Narrow(Results);
  OtherRaiseProc := RaiseProc;
  RaiseProc := @NoteRaise;
  Run(Root, Results);
  RaiseProc := OtherRaiseProc;
  for Number := PlanSize to High(Listener.Tests) do
    Listener.Tests[Number].Free;
  Results.Free;
  Listener.Free;
end;

procedure RunTests(const Declared: array of Pointer; RunUnregistered: Boolean);
var
  Root, Test: TNode;
  Missing: TClass;
  Code: LongInt;
begin
  Root := TNode.Create(GetTestRegistry, nil, '');
  for Missing in Forgotten(TestsOf(Root), Declared) do
  begin
    Emit(['unregistered', Missing.UnitName + '.' + Missing.ClassName]);
    if RunUnregistered then
      RegisterTest(TTestCaseClass(Missing));
  end;
  Root.Free;
  Root := TNode.Create(GetTestRegistry, nil, '');
  if Exchange = '' then
  begin
    Code := RunAlone(Root);
    Root.Free;
    ExitCode := Code;
    Exit;
  end;
  if PlanSize < 0 then
    for Test in TestsOf(Root) do
      ListTest(Test)
  else if PlanSize = Root.Last + 1 then
    RunPlan(Root)
  else
  begin
    WriteLn(StdErr, 'The units registered ', PlanSize, ' tests at one start and ', Root.Last + 1, ' at the next.');
    Halt(2);
  end;
  Root.Free;
  ExitCode := 0;
  Emit(['done']);
end;

{ Before a test unit can change the working directory. }
procedure ReadPlan;
var
  Source: Text;
  Count: LongInt;
begin
  Assign(Source, Exchange + 'plan');
  Reset(Source);
  if IOResult <> 0 then
    Exit;
  ReadLn(Source, PlanSecret);
  ReadLn(Source, PlanSize);
  SetLength(Plan, PlanSize);
  Count := 0;
  while not SeekEof(Source) and (Count < PlanSize) do
  begin
    ReadLn(Source, Plan[Count]);
    Inc(Count);
  end;
  SetLength(Plan, Count);
  Close(Source);
end;

initialization
  if Exchange <> '' then
    ReadPlan;
end.
