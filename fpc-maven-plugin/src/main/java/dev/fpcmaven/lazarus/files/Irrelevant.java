package dev.fpcmaven.lazarus.files;

import java.util.regex.Pattern;

/** The parts of a Lazarus file that have no bearing on what is built here. */
final class Irrelevant {
    private static final String OPTIONS = "(.*/)?CompilerOptions/";
    private static final Pattern PATHS = Pattern.compile(
            String.join(
                    "|",
                    // How the file itself is laid out.
                    ".*/(Count|BuildModesCount|PathDelim|Version|CompatibilityMode)",
                    // The state of the editor and the debugger, and the IDE's other tools.
                    "(Debugging|EditorMacros|HistoryLists)(/.*)?",
                    "(ProjectOptions|Package)/(JumpHistory|RunParams|PublishOptions|LazDoc|FPDoc\\w*|CustomData|CustomOptions|Debugger|OtherDefines|SessionStorage)(/.*)?",
                    "ProjectOptions/Units/Unit/.*",
                    "ProjectOptions/BuildModes/(Active|Item/Default|SharedMatrixOptions/Item/ID)",
                    // What the IDE keeps in the sources, where it is compiled from.
                    "ProjectOptions/General/(Flags/.*|Title|Scaled|AutoCreateForms|SessionStorage|ResourceType|IconPath|TargetFileExt|Active\\w+AtStart|UseDefaultCompilerOptions)",
                    "ProjectOptions/VersionInfo/ProjectVersion",
                    "(ProjectOptions|Package)/i18n/(EnableI18N/LFM|EnableI18NForLFM|Excluded\\w+/.*|ForceUpdatePoFiles)",
                    // How a package is installed in the IDE, and found by it.
                    "Package/(Type|AutoUpdate|BuildMethod|IconFile|Provides/.*|UsageOptions/UnitPath)",
                    "Package/Files/Item/(Filename|UnitName|AddToUsesPkgSection|HasRegisterProc|ResourceBaseClass|DisableI18NForLFM|CustomOptions/.*)",
                    ".*/Required(Pkgs|Packages)/Item/(M(in|ax)Version/.*|DefaultFilename/Prefer|PackageName)",
                    // Where output goes, and what the compiler prints.
                    OPTIONS
                            + "(Target/Filename(/.*)?|SearchPaths/(UnitOutputDirectory|SrcPath|DebugPath|LCLWidgetType)|CompileReasons/.*|BuildMacros/.*|LCLWidgetType(/.*)?)",
                    OPTIONS
                            + "Other/(Verbosity/.*|CompilerMessages/.*|WriteFPCLogo|ShowAbsolutePaths|ConfigFile/StopAfterErrCount|OtherDefines/.*|CreateMakefileOnBuild|Execute(Before|After)/.*)",
                    // The build mode decides these, and a source says whether it is a library.
                    OPTIONS
                            + "Linking/(Debugging/(GenerateDebugInfo|GenerateDwarf|DebugInfoType|UseLineInfoUnit|StripSymbols|UseExternalDbgSyms|RunWithoutDebug)|Options/ExecutableType)",
                    // The compiler's own configuration turns the first three on whatever Lazarus says. The last is no
                    // longer read.
                    OPTIONS
                            + "((Parsing/SyntaxOptions|Parsing/SymantecChecking)/(CStyleOperator|AllowLabel|CPPInline|D2Extensions)|CodeGeneration/Generate)"));

    private Irrelevant() {}

    static boolean covers(String path) {
        return PATHS.matcher(path).matches();
    }
}
