{ Numbers the tests in FPCUnit's registry, and narrows the registry to some of them. }
unit fpcmaven_catalog;

{$I fpcmaven.inc}

interface

uses
  fpcunit;

type
  { A test, a suite or a decorator. It holds the tests from First to Last. }
  TNode = class
    Test: TTest;
    Parent: TNode;
    Name: string;
    Children: array of TNode;
    First, Last: LongInt;
    Wanted: Boolean;
    { A suite's own list, as it was before it was narrowed. }
    Items: array of Pointer;
    constructor Create(ATest: TTest; AParent: TNode; const AName: string);
    destructor Destroy; override;
    function Find(ATest: TTest): TNode;
    { Leaves out what is not wanted, until the node is freed. }
    procedure Narrow(Results: TTestResult);
  end;

  TNodes = array of TNode;
  TClasses = array of TClass;

{ The nodes that are single tests, by number. }
function TestsOf(Root: TNode): TNodes;
{ Those of these classes that have tests, and of which neither a subclass nor the class itself will run. }
function Forgotten(const Tests: TNodes; const Declared: array of Pointer): TClasses;

implementation

uses
  Classes, testdecorator, testutils;

type
  TCaseAccess = class(TTestCase);

constructor TNode.Create(ATest: TTest; AParent: TNode; const AName: string);
var
  Methods: TStringList;
  Child: TTest;
  Index, Turn: Integer;
begin
  Test := ATest;
  Parent := AParent;
  Name := AName;
  if Parent <> nil then
    First := Parent.Last + 1;
  Last := First - 1;
  if Test is TTestDecorator then
    SetLength(Children, 1)
  else
    SetLength(Children, Test.GetChildTestCount);
  if (Children = nil) and not (Test is TTestSuite) then
    Last := First;
  Methods := TStringList.Create;
  Turn := 0;
  for Index := 0 to High(Children) do
  begin
    if Test is TTestDecorator then
      Child := TTestDecorator(Test).Test
    else
      Child := Test.GetChildTest(Index);
    Children[Index] := TNode.Create(Child, Self, Child.TestName);
    Last := Children[Index].Last;
    { One instance may stand for all of a class's methods, and is given each name only when its turn comes. }
    if (Child is TTestCase) and TCaseAccess(Pointer(Child)).SingleInstanceForSuite and (Test is TTestSuite) then
    begin
      Inc(Turn);
      if (Index = 0) or (Children[Index - 1].Test <> Child) then
      begin
        GetMethodList(Child, Methods);
        Turn := 0;
      end
      else if Turn < Methods.Count then
      begin
        Children[Index - 1].Name := Methods[Turn - 1];
        Children[Index].Name := Methods[Turn];
      end;
    end;
  end;
  Methods.Free;
end;

destructor TNode.Destroy;
var
  Child: TNode;
  Item: Pointer;
begin
  if Items <> nil then
    TTestSuite(Test).Tests.Clear;
  for Item in Items do
    TTestSuite(Test).Tests.Add(Item);
  for Child in Children do
    Child.Free;
  inherited;
end;

function TNode.Find(ATest: TTest): TNode;
var
  Child: TNode;
begin
  if Test = ATest then
    Exit(Self);
  Result := nil;
  for Child in Children do
    if Result = nil then
      Result := Child.Find(ATest);
end;

procedure TNode.Narrow(Results: TTestResult);
var
  List: TFPList;
  Index: Integer;
begin
  for Index := 0 to High(Children) do
  begin
    Children[Index].Narrow(Results);
    Wanted := Wanted or Children[Index].Wanted;
  end;
  if (Test is TTestSuite) and (TTestSuite(Test).Tests.Count = Length(Children)) then
  begin
    List := TTestSuite(Test).Tests;
    SetLength(Items, List.Count);
    for Index := 0 to High(Items) do
      Items[Index] := List[Index];
    List.Clear;
    for Index := 0 to High(Items) do
      if Children[Index].Wanted then
        List.Add(Items[Index]);
  end
  else
    for Index := 0 to High(Children) do
      if not Children[Index].Wanted and (Children[Index].Test is TTestCase) then
        Results.AddToSkipList(TTestCase(Children[Index].Test));
end;

function TestsOf(Root: TNode): TNodes;

  procedure Collect(Node: TNode);
  var
    Child: TNode;
  begin
    if (Node.Children = nil) and (Node.First = Node.Last) then
      Result[Node.First] := Node;
    for Child in Node.Children do
      Collect(Child);
  end;

begin
  Result := nil;
  SetLength(Result, Root.Last + 1);
  Collect(Root);
end;

function Forgotten(const Tests: TNodes; const Declared: array of Pointer): TClasses;
var
  Covered, Methods: TStringList;
  Node: TNode;
  Vmt: Pointer;

  { By name, because each unit that specializes a generic class may have its own copy. }
  function Key(AClass: TClass): string;
  begin
    Result := AClass.ClassName;
    if Pos('<', Result) = 0 then
      Result := AClass.UnitName + '.' + Result;
  end;

  procedure Cover(AClass: TClass);
  begin
    while (AClass <> nil) and (Covered.IndexOf(Key(AClass)) < 0) do
    begin
      Covered.Add(Key(AClass));
      AClass := AClass.ClassParent;
    end;
  end;

begin
  Result := nil;
  Methods := TStringList.Create;
  Covered := TStringList.Create;
  Covered.UseLocale := False;
  Covered.Sorted := True;
  for Node in Tests do
    Cover(Node.Test.ClassType);
  { Some are tables of old-style objects, which have only the link to their parent in common with a class. }
  for Vmt in Declared do
    if TClass(Vmt).InheritsFrom(TTestCase) then
      Cover(TClass(Vmt).ClassParent);
  for Vmt in Declared do
    if TClass(Vmt).InheritsFrom(TTestCase) and (Covered.IndexOf(Key(TClass(Vmt))) < 0) then
    begin
      Cover(TClass(Vmt));
      GetMethodList(TClass(Vmt), Methods);
      if Methods.Count > 0 then
        Insert(TClass(Vmt), Result, Length(Result));
    end;
  Covered.Free;
  Methods.Free;
end;

end.
