{ Runs tests for a person or an IDE: the program's arguments choose them, and the results are printed. }
unit fpcmaven_alone;

{$I fpcmaven.inc}

interface

uses
  fpcmaven_catalog;

{ Returns the exit code: 0 if tests ran and passed, 1 if one failed, and 2 if none was chosen. }
function RunAlone(Root: TNode): LongInt;

implementation

uses
  Classes, SysUtils, fpcunit;

const
  Usage = 'Arguments: [--list] [PATTERN...]' + LineEnding +
    'A pattern is a class, unit or suite, and after one # any methods: TCart*#TestAdd+TestRemove.' + LineEnding +
    'One that starts with ! leaves tests out.';

{ With * and ? as wildcards. An empty pattern fits all. }
function Fits(const Pattern, Name: string): Boolean;
var
  InPattern, InName, Star, Resume: SizeInt;
begin
  InPattern := 1;
  InName := 1;
  Star := 0;
  Resume := 0;
  while (Pattern <> '') and (InName <= Length(Name)) do
    if Copy(Pattern, InPattern, 1) = '*' then
    begin
      Inc(InPattern);
      Star := InPattern;
      Resume := InName;
    end
    else if (Copy(Pattern, InPattern, 1) = '?') or SameText(Copy(Pattern, InPattern, 1), Name[InName]) then
    begin
      Inc(InPattern);
      Inc(InName);
    end
    else if Star > 0 then
    begin
      Inc(Resume);
      InPattern := Star;
      InName := Resume;
    end
    else
      Exit(False);
  Result := Copy(Pattern, InPattern, MaxInt).Trim(['*']) = '';
end;

function Matches(const Pattern: string; Test: TNode): Boolean;
var
  Suite, Methods, Method: string;
  Above: TNode;
begin
  Suite := Copy(Pattern, 1, Pos('#', Pattern + '#') - 1);
  Methods := Copy(Pattern, Length(Suite) + 2, MaxInt);
  Result := Methods = '';
  for Method in Methods.Split(['+']) do
    Result := Result or Fits(Method, Test.Name);
  if not Result or Fits(Suite, Test.Test.ClassName) or Fits(Suite, Test.Test.UnitName)
      or Fits(Suite, Test.Test.UnitName + '.' + Test.Test.ClassName) then
    Exit;
  Above := Test.Parent;
  while (Above <> nil) and not Fits(Suite, Above.Name) do
    Above := Above.Parent;
  Result := Above <> nil;
end;

function IsChosen(Test: TNode): Boolean;
var
  Index: Integer;
  Pattern: string;
  AnyAsked: Boolean;
begin
  Result := False;
  AnyAsked := False;
  for Index := 1 to ParamCount do
    for Pattern in string(ParamStr(Index)).Split([',']) do
      if Pattern.StartsWith('!') then
      begin
        if Matches(Copy(Pattern, 2, MaxInt), Test) then
          Exit(False);
      end
      else if (Pattern <> '') and (Pattern <> '--list') then
      begin
        AnyAsked := True;
        Result := Result or Matches(Pattern, Test);
      end;
  Result := Result or not AnyAsked;
end;

function OnlyLists: Boolean;
var
  Index: Integer;
begin
  Result := False;
  for Index := 1 to ParamCount do
    Result := Result or (ParamStr(Index) = '--list');
end;

procedure Show(const Kind: string; Problems: TFPList);
var
  Problem: Pointer;
begin
  for Problem in Problems do
    with TTestFailure(Problem) do
      if Kind = 'Error' then
        WriteLn(Kind, ': ', AsString, ' (', ExceptionClassName, ')')
      else
        WriteLn(Kind, ': ', AsString);
end;

function Run(Root: TNode): LongInt;
var
  Results: TTestResult;
begin
  Results := TTestResult.Create;
  Root.Narrow(Results);
  Root.Test.Run(Results);
  Show('Failure', Results.Failures);
  Show('Error', Results.Errors);
  WriteLn('Tests run: ', Results.RunTests, ', Failures: ', Results.NumberOfFailures, ', Errors: ', Results.NumberOfErrors,
    ', Skipped: ', Results.NumberOfIgnoredTests);
  Result := Ord(not Results.WasSuccessful);
  Results.Free;
end;

function RunAlone(Root: TNode): LongInt;
var
  Test: TNode;
begin
  Result := 2;
  for Test in TestsOf(Root) do
    if IsChosen(Test) then
    begin
      Result := 0;
      Test.Wanted := True;
      if OnlyLists then
        WriteLn(Test.Test.ClassName, '#', Test.Name);
    end;
  if Result <> 0 then
    WriteLn('No test was chosen.', LineEnding, Usage)
  else if not OnlyLists then
    Result := Run(Root);
end;

end.
