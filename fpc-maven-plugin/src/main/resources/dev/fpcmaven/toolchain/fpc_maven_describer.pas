{ Loaded before an fpmake program's own units. It installs an installer that, told to compile, prints the packages as
  they are on the chosen target: one fact a line, in fields separated by tabs. }
unit fpc_maven_describer;

{$mode objfpc}{$H+}

interface

implementation

uses
  {$IFDEF UNIX} cthreads, {$ENDIF} Classes, SysUtils, fpmkunit;

type
  TDescriber = class(TBasicInstaller)
  protected
    procedure Compile(Force: Boolean); override;
  end;

procedure Say(const Fields: array of string);
var
  Field: string;
  C: Char;
begin
  Write(LineEnding, 'fpc-maven');
  for Field in Fields do
  begin
    Write(#9);
    for C in Field do
      if C < ' ' then Write(' ') else Write(C);
  end;
  WriteLn;
end;

function Applies(const CPUs: TCPUs; const OSes: TOSes): Boolean;
begin
  Result := (Defaults.CPU in CPUs) and (Defaults.OS in OSes);
end;

function Expanded(const Text: string): string;
begin
  Result := StringReplace(Text, '$(OS)', OSToString(Defaults.OS), [rfReplaceAll, rfIgnoreCase]);
  Result := StringReplace(Result, '$(CPU)', CPUToString(Defaults.CPU), [rfReplaceAll, rfIgnoreCase]);
  Result := StringReplace(Result, '$(Target)', Defaults.Target, [rfReplaceAll, rfIgnoreCase]);
end;

procedure SayPaths(const Name: string; Paths: TConditionalStrings);
var
  I: Integer;
begin
  for I := 0 to Paths.Count - 1 do
    if Applies(Paths[I].CPUs, Paths[I].OSes) then
      Say([Name, Expanded(Paths[I].Value)]);
end;

procedure SayOptions(Options: TStrings);
var
  Option: string;
begin
  for Option in Options do
    Say(['option', Expanded(Option)]);
end;

procedure SayTarget(Target: TTarget);
var
  Source: string;
  Mode: TCompilerMode;
  I: Integer;
begin
  Source := Expanded(Target.SourceFileName);
  if Target.Directory <> '' then
    Source := IncludeTrailingPathDelimiter(Expanded(Target.Directory)) + Source;
  Mode := Target.Mode;
  if Mode = cmFPC then
    Mode := Defaults.Mode;
  case Target.TargetType of
    ttUnit: Say(['unit', Source, ModeToString(Mode)]);
    ttImplicitUnit: Say(['implicit', Source]);
    ttProgram: Say(['program', Source, ModeToString(Mode)]);
    ttSharedLibrary: Say(['library', Source, ModeToString(Mode)]);
    ttExampleUnit, ttExampleProgram: Say(['left', 'examples']);
  end;
  if not (Target.TargetType in [ttUnit, ttImplicitUnit, ttProgram, ttSharedLibrary]) then
    Exit;
  SayPaths('unitpath', Target.UnitPath);
  SayPaths('includepath', Target.IncludePath);
  SayPaths('objectpath', Target.ObjectPath);
  SayOptions(Target.Options);
  for I := 0 to Target.Dependencies.Count - 1 do
    with Target.Dependencies[I] do
      if (DependencyType = depInclude) and Applies(CPUs, OSes) then
        Say(['include', Expanded(Value)]);
  if (Target.Commands.Count > 0) or Assigned(Target.BeforeCompile) or Assigned(Target.AfterCompile) then
    Say(['left', 'commands']);
end;

procedure SayPackage(Package: TPackage);
const
  YesNo: array[Boolean] of string = ('no', 'yes');
var
  I: Integer;
begin
  Say(['package', Package.Name]);
  Say(['supported', YesNo[Applies(Package.CPUs, Package.OSes)]]);
  Say(['version', Package.Version]);
  Say(['description', Package.Description]);
  Say(['author', Package.Author]);
  Say(['license', Package.License]);
  Say(['url', Package.HomepageURL]);
  Say(['directory', Package.Directory]);
  SayPaths('sourcepath', Package.SourcePath);
  SayPaths('unitpath', Package.UnitPath);
  SayPaths('includepath', Package.IncludePath);
  SayPaths('objectpath', Package.ObjectPath);
  SayOptions(Defaults.Options);
  SayOptions(Package.Options);
  for I := 0 to Package.Dependencies.Count - 1 do
    with Package.Dependencies[I] do
      if (DependencyType = depPackage) and Applies(CPUs, OSes) then
        Say(['dependency', Value]);
  for I := 0 to Package.Targets.Count - 1 do
    if Applies(Package.Targets.TargetItems[I].CPUs, Package.Targets.TargetItems[I].OSes) then
      SayTarget(Package.Targets.TargetItems[I]);
  if (Package.Commands.Count > 0) or Assigned(Package.BeforeCompile) or Assigned(Package.BeforeCompileProc)
      or Assigned(Package.AfterCompile) or Assigned(Package.AfterCompileProc) then
    Say(['left', 'commands']);
  if Package.InstallFiles.Count > 0 then
    Say(['left', 'files']);
end;

procedure TDescriber.Compile(Force: Boolean);
var
  I: Integer;
begin
  for I := 0 to Packages.Count - 1 do
    SayPackage(Packages.PackageItems[I]);
end;

initialization
  Installer(TDescriber);
end.
