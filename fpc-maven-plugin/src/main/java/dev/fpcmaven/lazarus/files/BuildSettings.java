package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One set of compiler options in a Lazarus file, worked out for one platform. */
public final class BuildSettings {
    private static final Pattern MACRO = Pattern.compile("\\$\\((\\w+)\\)|\\$(\\w+)\\(([^()]*)\\)");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"']++)++");

    private static final Map<String, String> SWITCHES = new TreeMap<>(Map.of(
            "Parsing/SyntaxOptions/CStyleMacros", "-Sm",
            "Parsing/SyntaxOptions/IncludeAssertionCode", "-Sa",
            "CodeGeneration/Checks/IOChecks", "-Ci",
            "CodeGeneration/Checks/RangeChecks", "-Cr",
            "CodeGeneration/Checks/OverflowChecks", "-Co",
            "CodeGeneration/Checks/StackChecks", "-Ct",
            "CodeGeneration/VerifyObjMethodCallValidity", "-CR"));

    private final LazarusFile file;
    private final ConfigNode options;
    private final Platform platform;
    private final Set<String> notes = new LinkedHashSet<>();
    private Map<String, String> macros;

    BuildSettings(LazarusFile file, ConfigNode options, Map<String, String> ownMacros, Platform platform) {
        this.file = file;
        this.options = options;
        this.platform = platform;
        macros = platform.macros();
        macros.putAll(ownMacros);
        for (String name : List.of("projpath", "projdir", "pkgdir")) {
            macros.put(name, file.folder().toString());
        }
        // Where Lazarus itself compiles to. It holds no sources, so it drops out of search paths.
        macros.putAll(Map.of("projoutdir", "", "pkgoutdir", "", "pkgname", file.name()));
        try {
            macros = Conditionals.run(options.value("Conditionals"), macros);
        } catch (Conditionals.Untranslatable e) {
            notes.add("The Conditionals script was not translated: " + e.getMessage()
                    + ". Put what it sets under <platforms>.");
        }
    }

    /** What could not be carried over, of all that has been asked for so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public SearchPaths searchPaths() throws IOException {
        List<Path> unitPath = new ArrayList<>(List.of(file.folder()));
        unitPath.addAll(folders(options.value("SearchPaths/OtherUnitFiles"), "unitpath"));
        Settings.Builder settings = Settings.builder()
                .libraryDirectories(folders(options.value("SearchPaths/Libraries"), "librarypath"))
                .libraryDirectories(folders(options.value("SearchPaths/ObjectPath"), "objectpath"))
                .compilerArgs(switches());
        SyntaxMode.of(options.value("Parsing/SyntaxOptions/SyntaxMode"))
                .filter(mode -> mode != SyntaxMode.OBJFPC)
                .ifPresent(settings::mode);
        return new SearchPaths(
                        file.folder(),
                        unitPath,
                        folders(options.value("SearchPaths/IncludeFiles"), "incpath"),
                        file.unitFiles(notes),
                        file.mainSource().stream().toList(),
                        settings.build())
                .plus(customOptions(options.value("Other/CustomOptions"), "customoptions"));
    }

    /** What a package adds to whatever requires it. */
    public Settings usage() throws IOException {
        ConfigNode usage = file.usageOptions();
        Settings custom = customOptions(usage.value("CustomOptions"), "usagecustomoptions");
        return Settings.builder()
                .includeDirectories(folders(usage.value("IncludePath"), "usageincpath"))
                .libraryDirectories(folders(usage.value("LibraryPath"), "usagelibrarypath"))
                .defines(custom.defines())
                .compilerArgs(custom.compilerArgs())
                .compilerArgs(linkerOptions(usage.value("LinkerOptions"), "usagelinkeroptions"))
                .build();
    }

    /** Where Lazarus puts the compiled units. */
    public Path outputFolder() {
        return FileTrees.resolveBlind(
                file.folder(),
                expand(macros.getOrDefault("outputdir", options.value("SearchPaths/UnitOutputDirectory")))
                        .orElse(""));
    }

    /** Whether it is meant for the debugger: with debug information, and hardly optimized. */
    public boolean isForDebugging() {
        return options.flag("Linking/Debugging/GenerateDebugInfo", true)
                && options.value("CodeGeneration/Optimizations/OptimizationLevel")
                        .matches("[01]?");
    }

    /** The target that the options name, if they name one. */
    public Optional<String> fixedTarget() {
        String os = options.value("CodeGeneration/TargetOS").toLowerCase(Locale.ROOT);
        String cpu = options.value("CodeGeneration/TargetCPU").toLowerCase(Locale.ROOT);
        String usual = os.equals("win32")
                ? "i386"
                : os.equals("win64") ? "x86_64" : platform.target().cpu();
        return os.isEmpty() && cpu.isEmpty()
                ? Optional.empty()
                : Optional.of((cpu.isEmpty() ? usual : cpu) + "-"
                        + (os.isEmpty() ? platform.target().os() : os));
    }

    /** The widgetset that the options name, if they name one. */
    public Optional<String> fixedWidgetset() {
        return Optional.ofNullable(macros.get("lclwidgettype")).filter(name -> !name.equals(platform.widgetset()));
    }

    /** The name that Lazarus gives the program. */
    public String binaryName() {
        return options.value("Target/Filename").replaceAll(".*[/\\\\]", "").replaceFirst("(?i)\\.exe$", "");
    }

    private List<String> switches() {
        List<String> arguments = new ArrayList<>();
        String mode = options.value("Parsing/SyntaxOptions/SyntaxMode");
        boolean recentFormat = !options.value("Version").matches("[1-8]");
        if (!options.flag("Parsing/SyntaxOptions/UseAnsiStrings", recentFormat) && mode.matches("(?i)|objfpc|fpc")) {
            arguments.add("-Sh-");
        }
        SWITCHES.forEach(
                (path, argument) -> arguments.addAll(options.flag(path, false) ? List.of(argument) : List.of()));
        if (platform.target().isWindows() && options.flag("Linking/Options/Win32/GraphicApplication", false)) {
            arguments.add("-WG");
        }
        boolean passed = options.flag("Linking/Options/PassLinkerOptions", false);
        arguments.addAll(linkerOptions(passed ? options.value("Linking/Options/LinkerOptions") : "", "linkeroptions"));
        for (String when : List.of("Before", "After")) {
            String command = options.value("Other/Execute" + when + "/Command");
            if (!command.isEmpty()) {
                notes.add("The command that Lazarus runs " + when.toLowerCase(Locale.ROOT) + " compiling is not run ("
                        + command + "). exec-maven-plugin can run it.");
            }
        }
        return arguments;
    }

    private List<String> linkerOptions(String text, String variable) {
        return words(text + " " + macros.getOrDefault(variable, "")).stream()
                .map(word -> "-k" + word)
                .toList();
    }

    private Settings customOptions(String text, String variable) throws IOException {
        return ForeignOptions.read(words(text + " " + macros.getOrDefault(variable, "")), file.folder(), notes::add);
    }

    private List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .flatMap(word -> expand(word.group().replaceAll("[\"']", "")).stream())
                .filter(word -> !word.isBlank())
                .toList();
    }

    private List<Path> folders(String list, String variable) {
        List<Path> folders = new ArrayList<>();
        for (String entry : (list + ";" + macros.getOrDefault(variable, "")).split(";", -1)) {
            String path = expand(entry.strip()).orElse("");
            Matcher wildcard =
                    Pattern.compile("(.*?)[/\\\\]?(\\*{1,2})[/\\\\]?").matcher(path);
            Path folder = FileTrees.resolveBlind(file.folder(), wildcard.matches() ? wildcard.group(1) : path);
            if (path.isEmpty() || folder.getParent() == null) {
                continue;
            }
            if (!Files.isDirectory(folder)) {
                if (!entry.contains("$") && macros.getOrDefault(variable, "").isEmpty()) {
                    notes.add("The folder " + path + " is on a search path, but does not exist. It is left out.");
                }
            } else if (wildcard.matches()) {
                addSubfolders(folder, wildcard.group(2).length() == 2, folders);
            } else {
                folders.add(folder);
            }
        }
        return folders;
    }

    private static void addSubfolders(Path folder, boolean deep, List<Path> folders) {
        folders.addAll(deep ? List.of(folder) : List.of());
        for (String name : FileTrees.names(folder)) {
            Path child = folder.resolve(name);
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS) && !SourceTree.isNeverSearched(child)) {
                if (deep) {
                    addSubfolders(child, true, folders);
                } else {
                    folders.add(child);
                }
            }
        }
    }

    /** Empty if it has a macro that only Lazarus knows. */
    private Optional<String> expand(String text) {
        List<String> unknown = new ArrayList<>();
        String expanded = MACRO.matcher(text).replaceAll(macro -> {
            boolean ofThisFile = macro.group(1) != null
                    || macro.group(3).isEmpty()
                    || macro.group(3).equalsIgnoreCase(file.name());
            String value = ofThisFile
                    ? macros.get((macro.group(1) != null ? macro.group(1) : macro.group(2)).toLowerCase(Locale.ROOT))
                    : null;
            unknown.addAll(value == null ? List.of(macro.group()) : List.of());
            return Matcher.quoteReplacement(Objects.requireNonNullElse(value, ""));
        });
        if (!unknown.isEmpty()) {
            notes.add("'" + text + "' is left out: only Lazarus knows the macro " + unknown.get(0) + ".");
        }
        return unknown.isEmpty() ? Optional.of(expanded) : Optional.empty();
    }
}
