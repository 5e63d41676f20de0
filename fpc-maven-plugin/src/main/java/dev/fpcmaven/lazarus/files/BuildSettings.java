package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One set of compiler options in a Lazarus file, worked out for one platform. */
public final class BuildSettings {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"']++)++");

    private final LazarusFile file;
    private final ConfigNode options;
    private final Platform platform;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Additions additions;
    private final Macros macros;

    BuildSettings(
            LazarusFile file,
            ConfigNode options,
            Map<String, String> ownMacros,
            Additions additions,
            Platform platform) {
        this.file = file;
        this.options = options;
        this.platform = platform;
        this.additions = additions;
        Map<String, String> values = platform.macros();
        values.putAll(ownMacros);
        values.putAll(additions.macros());
        for (String kind : List.of("proj", "pkg")) {
            values.put(kind + "path", file.folder().toString());
            values.put(kind + "dir", file.folder().toString());
            values.put(kind + "incpath", options.value("SearchPaths/IncludeFiles"));
            values.put(kind + "unitpath", options.value("SearchPaths/OtherUnitFiles"));
            values.put(kind + "srcpath", options.value("SearchPaths/SrcPath"));
            // Where Lazarus itself compiles to. It holds no sources, so it drops out of search paths.
            values.put(kind + "outdir", "");
        }
        values.put("pkgname", file.name());
        values.put("projfile", file.folder().resolve(file.name() + ".lpr").toString());
        try {
            values = Conditionals.run(options.value("Conditionals"), values);
        } catch (Conditionals.Untranslatable e) {
            notes.add("The Conditionals script was not translated: " + e.getMessage()
                    + ". Put what it sets under <platforms>.");
        }
        this.macros = new Macros(values, file.name(), platform, notes);
    }

    /** What could not be carried over, of all that has been asked for so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public SearchPaths searchPaths() throws IOException {
        List<Path> unitPath = new ArrayList<>(List.of(file.folder()));
        unitPath.addAll(folders(options.value("SearchPaths/OtherUnitFiles"), "unitpath"));
        // Of a project's units, Lazarus compiles only those that the program reaches.
        List<Path> listed = file.unitFiles(macros).stream()
                .map(unit -> file.isPackage() ? asFoundOn(unitPath, unit) : unit)
                .toList();
        listed.stream()
                .filter(unit -> !file.isPackage())
                .map(FileTrees::parent)
                .distinct()
                .filter(folder -> !unitPath.contains(folder))
                .forEach(unitPath::add);
        Settings libraries = Settings.builder()
                .libraryDirectories(folders(options.value("SearchPaths/Libraries"), "librarypath"))
                .libraryDirectories(folders(options.value("SearchPaths/ObjectPath"), "objectpath"))
                .build();
        return new SearchPaths(
                        file.folder(),
                        unitPath,
                        folders(options.value("SearchPaths/IncludeFiles"), "incpath"),
                        file.isPackage() ? listed : List.of(),
                        program().stream().toList(),
                        libraries)
                .plus(ForeignOptions.read(commandLine(), file.folder(), notes::add));
    }

    /** A project's program. */
    public Optional<Path> program() {
        return file.mainSource(macros);
    }

    /** The files of the units that belong to it. */
    public List<Path> listedUnits() {
        return file.unitFiles(macros);
    }

    /** What a project adds to the options of a package that it uses. */
    public Settings additionsFor(String packageName) throws IOException {
        return ForeignOptions.read(words(additions.optionsFor(packageName)), file.folder(), notes::add);
    }

    /** What a package adds to whatever requires it. */
    public Settings usage() throws IOException {
        ConfigNode usage = file.usageOptions();
        Settings custom = ForeignOptions.read(
                words(usage.value("CustomOptions") + " " + macros.get("usagecustomoptions")),
                file.folder(),
                notes::add);
        return Settings.builder()
                .includeDirectories(folders(usage.value("IncludePath"), "usageincpath"))
                .libraryDirectories(folders(usage.value("LibraryPath"), "usagelibrarypath"))
                .libraryDirectories(folders(usage.value("ObjectPath"), "usageobjectpath"))
                .includeDirectories(custom.includeDirectories())
                .libraryDirectories(custom.libraryDirectories())
                .defines(custom.defines())
                .compilerArgs(namespaces(usage.value("Namespaces")))
                .compilerArgs(custom.compilerArgs())
                .compilerArgs(linkerOptions(usage.value("LinkerOptions"), "usagelinkeroptions"))
                .build();
    }

    /** Where Lazarus puts the compiled units. */
    public Path outputFolder() {
        return FileTrees.resolveBlind(
                file.folder(),
                macros.expand(macros.values()
                                .getOrDefault("outputdir", options.value("SearchPaths/UnitOutputDirectory")))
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
        return Optional.ofNullable(macros.values().get("lclwidgettype"))
                .filter(name -> !name.equals(platform.widgetset()));
    }

    /** The folder that Lazarus runs the program in. */
    public Path workingFolder() {
        String chosen = macros.expand(file.workingDirectory()).orElse("");
        return chosen.isEmpty() ? programFolder() : FileTrees.resolveBlind(file.folder(), chosen);
    }

    /** The folder that Lazarus writes the program to. */
    public Path programFolder() {
        return FileTrees.resolveBlind(
                file.folder(),
                macros.expand(options.value("Target/Filename")).orElse("").replaceFirst("[^/\\\\]*$", ""));
    }

    /** What Lazarus would put into the program's {@code .res} file. */
    public Optional<Application> application() {
        return file.application(macros);
    }

    /** The folder with its {@code .po} files. */
    public Optional<Path> translations() {
        return file.translations()
                .flatMap(macros::expand)
                .map(path -> FileTrees.resolveBlind(file.folder(), path))
                .filter(Files::isDirectory);
    }

    /** The name that Lazarus gives the program. */
    public String binaryName() {
        return macros.expand(options.value("Target/Filename"))
                .orElse("")
                .replaceAll(".*[/\\\\]", "")
                .replaceFirst("(?i)\\.exe$", "");
    }

    /** All but the search paths, in the order in which the compiler would meet them. */
    private List<String> commandLine() throws IOException {
        List<String> words = new ArrayList<>(configuration(FileTrees.resolveBlind(file.folder(), "fpc.cfg"), false));
        words.addAll(Switches.of(options, platform.target(), file.isPackage()));
        // Without it, the build would take a program with forms for a graphical one.
        if (platform.target().isWindows()
                && !words.contains("-WG")
                && !file.isPackage()
                && file.requires(Lcl.PACKAGE)) {
            words.add("-WC");
        }
        String linker = options.value("Linking/Options/LinkerOptions");
        words.addAll(
                linkerOptions(options.flag("Linking/Options/PassLinkerOptions", false) ? linker : "", "linkeroptions"));
        ConfigNode extra = options.at("Other/ConfigFile");
        String path = extra.value("ConfigFilePath").isEmpty() ? "extrafpc.cfg" : extra.value("ConfigFilePath");
        if (extra.flag("CustomConfigFile", extra.flag("AdditionalConfigFile", false))) {
            for (String expanded : macros.expand(path).stream().toList()) {
                words.addAll(configuration(FileTrees.resolveBlind(file.folder(), expanded), true));
            }
        }
        words.addAll(namespaces(options.value("SearchPaths/Namespaces")));
        words.addAll(words(String.join(
                " ",
                options.value("Other/CustomOptions"),
                macros.get("customoptions"),
                additions.optionsFor(Additions.PROJECT))));
        noteCommands();
        return words;
    }

    private List<String> configuration(Path cfg, boolean required) throws IOException {
        if (required && !Files.isRegularFile(cfg)) {
            notes.add("The configuration file " + FileTrees.name(cfg) + " is not there. It is left out.");
        }
        return Files.isRegularFile(cfg)
                ? ForeignOptions.inFile(cfg, file.folder(), platform.target(), notes::add)
                : List.of();
    }

    private void noteCommands() {
        for (String when : List.of("Before", "After")) {
            String command = options.value("Other/Execute" + when + "/Command");
            if (!command.isEmpty()) {
                notes.add("The command that Lazarus runs " + when.toLowerCase(Locale.ROOT) + " compiling is not run ("
                        + command + "). exec-maven-plugin can run it.");
            }
        }
        String compiler = options.value("Other/CompilerPath");
        if (!compiler.matches("(?i)|\\$\\(?CompPath\\(?\\)")) {
            notes.add("Its own compiler, " + compiler + ", is not used. -Dfpc.executable names one.");
        }
    }

    private static List<String> namespaces(String list) {
        return list.isEmpty() ? List.of() : List.of("-FN" + list);
    }

    private List<String> linkerOptions(String text, String variable) {
        return words(text + " " + macros.get(variable)).stream()
                .map(word -> "-k" + word)
                .toList();
    }

    private List<String> words(String text) {
        // A macro may stand for several words, or for a path with spaces.
        return WORD.matcher(text)
                .results()
                .flatMap(word -> macros.expand(word.group().replaceAll("[\"']", "")).stream()
                        .flatMap(expanded -> word.group().startsWith("$")
                                ? Stream.of(expanded.split("\\s+(?=-)", -1))
                                : Stream.of(expanded)))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private List<Path> folders(String list, String variable) {
        List<Path> folders = new ArrayList<>();
        List<String> entries = Stream.of((list + ";" + macros.get(variable)).split(";", -1))
                .flatMap(entry -> macros.expand(entry).stream())
                .flatMap(expanded -> Stream.of(expanded.split(";", -1)))
                .map(String::strip)
                .toList();
        for (String path : entries) {
            Matcher wildcard =
                    Pattern.compile("(.*?)[/\\\\]?(\\*{1,2})[/\\\\]?").matcher(path);
            Path folder = FileTrees.resolveBlind(file.folder(), wildcard.matches() ? wildcard.group(1) : path);
            if (path.isEmpty() || folder.getParent() == null) {
                continue;
            }
            if (!Files.isDirectory(folder)) {
                if (Stream.of(list.split(";", -1)).map(String::strip).anyMatch(path::equals)) {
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

    /** Lazarus gives the compiler only a unit's name. A package that has it once for each platform lists any one of the files. */
    private static Path asFoundOn(List<Path> unitPath, Path listed) {
        return unitPath.contains(FileTrees.parent(listed))
                ? listed
                : unitPath.stream()
                        .flatMap(folder -> Stream.of(".pp", ".pas")
                                .map(extension -> FileTrees.resolveBlind(folder, UnitName.ofFile(listed) + extension)))
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .orElse(listed);
    }
}
