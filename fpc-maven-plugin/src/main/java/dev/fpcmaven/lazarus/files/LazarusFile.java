package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A package ({@code .lpk}) or a project ({@code .lpi}). */
public final class LazarusFile {
    private static final Pattern SCRIPT = Pattern.compile("(?<=<Conditionals Value=\")[^\"]++");

    private final Path file;
    private final ConfigNode config;
    private final ConfigNode main;
    private final boolean isPackage;

    /**
     * A package that the file requires.
     *
     * @param file where it says that the package is, if it is there
     */
    public record Requirement(String name, Optional<String> minimumVersion, Optional<Path> file) {}

    private LazarusFile(Path file, ConfigNode config) {
        this.file = file;
        this.config = config;
        this.isPackage = config.at("Package").exists();
        this.main = config.at(isPackage ? "Package" : "ProjectOptions");
    }

    public static boolean isOne(String fileName) {
        return Set.of(".lpk", ".lpi").contains(FileTrees.extension(fileName));
    }

    public static LazarusFile read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            LazarusFile read = new LazarusFile(
                    file, ConfigNode.of(Xml.parse(in, file.toString(), LazarusFile::keepingLineBreaks)));
            if (!read.main.exists()) {
                throw new BuildException(
                        file + " is not a Lazarus package or project: it has no <Package> or <ProjectOptions>.");
            }
            return read;
        }
    }

    /** Lazarus writes a script's line breaks as they are. XML would make spaces of them, and a // comment would never end. */
    private static String keepingLineBreaks(String text) {
        return SCRIPT.matcher(text)
                .replaceAll(script -> Matcher.quoteReplacement(script.group().replaceAll("\\r\\n?|\\n", "&#10;")));
    }

    public Path file() {
        return file;
    }

    public Path folder() {
        return FileTrees.parent(file);
    }

    public boolean isPackage() {
        return isPackage;
    }

    public String name() {
        return main.value("Name").isEmpty() ? UnitName.ofFile(file).toString() : main.value("Name");
    }

    /** Whether it is a package for which Lazarus writes a unit of the package's name. */
    public boolean hasGeneratedUnit() {
        return isPackage
                && main.at("Files").items("Item").stream()
                        .noneMatch(entry -> entry.value("Type").equals("Main Unit")
                                || entry.value("Filename")
                                        .matches("(?i)(.*[/\\\\])?" + Pattern.quote(name()) + "\\.(pas|pp)"));
    }

    /** Whether the IDE puts the package's own unit into the programs that require it. */
    public boolean isAddedToPrograms() {
        return isPackage && main.flag("AddToProjectUsesSection", false);
    }

    public String description() {
        return main.value("Description");
    }

    public String author() {
        return main.value("Author");
    }

    public String license() {
        return main.value("License");
    }

    public Optional<String> version() {
        return isPackage
                ? version(
                        main.at("Version"),
                        part -> main.at("Version").attribute(part),
                        "Major",
                        "Minor",
                        "Release",
                        "Build")
                : version(
                        main.at("VersionInfo"),
                        main.at("VersionInfo")::value,
                        "MajorVersionNr",
                        "MinorVersionNr",
                        "RevisionNr",
                        "BuildNr");
    }

    /** Lazarus packages only: those of type FPMake come with the compiler. */
    public List<Requirement> requirements() {
        return main.at(isPackage ? "RequiredPkgs" : "RequiredPackages").items("Item").stream()
                .filter(item -> !item.value("DependencyType").equals("FPMake")
                        && !item.value("PackageName").isEmpty())
                .map(item -> new Requirement(
                        item.value("PackageName"),
                        version(
                                item.at("MinVersion"),
                                item.at("MinVersion")::attribute,
                                "Major",
                                "Minor",
                                "Release",
                                "Build"),
                        Optional.of(FileTrees.resolveBlind(folder(), item.value("DefaultFilename")))
                                .filter(Files::isRegularFile)))
                .toList();
    }

    /** Whether it requires a package directly. */
    public boolean requires(String packageName) {
        return requirements().stream().anyMatch(required -> required.name().equalsIgnoreCase(packageName));
    }

    /** The search path for units of its default build mode, as it is written. */
    public String unitPath() {
        return (isPackage ? main : config).value("CompilerOptions/SearchPaths/OtherUnitFiles");
    }

    /** The options of a package, or of a project's default build mode. */
    public BuildSettings settings(Platform platform) {
        List<ConfigNode> modes = main.at("BuildModes").items("Item");
        String mode = modes.isEmpty() ? "Default" : modes.get(0).attribute("Name");
        return new BuildSettings(
                this,
                (isPackage ? main : config).at("CompilerOptions"),
                macroValues(main, mode),
                isPackage ? Additions.NONE : Additions.of(main, mode),
                platform);
    }

    /** A project's other build modes, by name. */
    public Map<String, BuildSettings> buildModes(Platform platform) {
        Map<String, BuildSettings> modes = new LinkedHashMap<>();
        for (ConfigNode mode : main.at("BuildModes").items("Item")) {
            if (mode.at("CompilerOptions").exists()) {
                String name = mode.attribute("Name");
                modes.put(
                        name,
                        new BuildSettings(
                                this,
                                mode.at("CompilerOptions"),
                                macroValues(mode, name),
                                Additions.of(main, name),
                                platform));
            }
        }
        return modes;
    }

    /** What is in the file, matters to a build, and has not been asked for so far. */
    public List<String> unread() {
        return config.unread().stream().filter(path -> !Irrelevant.covers(path)).toList();
    }

    Optional<Application> application(Macros macros) {
        return new ProjectResources(main, this, macros).read();
    }

    Optional<String> translations() {
        String folder = main.value("i18n/OutDir");
        return Optional.of(folder).filter(any -> main.flag("i18n/EnableI18N", false));
    }

    String workingDirectory() {
        return Stream.concat(main.at("RunParams/Modes").items("Mode").stream(), Stream.of(main.at("RunParams")))
                .findFirst()
                .orElseThrow()
                .value("local/WorkingDirectory");
    }

    /** A project's program. */
    Optional<Path> mainSource(Macros macros) {
        if (isPackage) {
            return Optional.empty();
        }
        List<ConfigNode> units = main.at("Units").items("Unit");
        int index = main.value("General/MainUnit").matches("\\d{1,6}")
                ? Integer.parseInt(main.value("General/MainUnit"))
                : 0;
        Path source = FileTrees.resolveBlind(
                folder(),
                index < units.size()
                        ? macros.expand(units.get(index).value("Filename")).orElse("")
                        : name() + ".lpr");
        if (!Files.isRegularFile(source)) {
            throw new BuildException(file + " has the main source " + source + ", which is not there.");
        }
        return Optional.of(source);
    }

    ConfigNode usageOptions() {
        return main.at("UsageOptions");
    }

    /** The Pascal files that belong to it. A package with a main unit of its own is compiled through that alone. */
    List<Path> unitFiles(Macros macros) {
        List<ConfigNode> entries =
                isPackage ? main.at("Files").items("Item") : main.at("Units").items("Unit");
        boolean hasMainUnit =
                entries.stream().anyMatch(entry -> entry.value("Type").equals("Main Unit"));
        List<Path> files = new ArrayList<>();
        for (ConfigNode entry : entries) {
            boolean belongs = isPackage
                    ? entry.value("Type").matches(hasMainUnit ? "Main Unit" : "|Unit")
                            && (hasMainUnit || entry.flag("AddToUsesPkgSection", true))
                    : entry.flag("IsPartOfProject", false);
            String name = entry.value("Filename");
            if (belongs && FileTrees.extension(name).matches("\\.(pas|pp|p)")) {
                Path unit = FileTrees.resolveBlind(folder(), macros.expand(name).orElse(""));
                if (Files.isRegularFile(unit)) {
                    files.add(unit);
                } else {
                    macros.notes().add(name + " is listed, but is not there. It is left out.");
                }
            }
        }
        return files;
    }

    /** The macros of a build mode, as older versions of Lazarus kept them. */
    private static Map<String, String> macroValues(ConfigNode place, String mode) {
        Map<String, String> values = new HashMap<>(Map.of("buildmode", mode));
        place.at("MacroValues")
                .items("Macro")
                .forEach(macro ->
                        values.put(macro.attribute("Name").toLowerCase(Locale.ROOT), macro.attribute("Value")));
        return values;
    }

    private static Optional<String> version(ConfigNode node, UnaryOperator<String> part, String... names) {
        String version = Stream.of(names)
                .map(part)
                .map(number -> number.matches("\\d+") ? number : "0")
                .collect(Collectors.joining("."));
        return node.exists() && !version.equals("0.0.0.0")
                ? Optional.of(version.replaceFirst("\\.0$", ""))
                : Optional.empty();
    }
}
