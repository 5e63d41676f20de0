package dev.fpcmaven.importing.read;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.TargetSymbols;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an import works with.
 *
 */
public record ImportContext(
        String groupId,
        String pluginVersion,
        Toolset toolset,
        BuildEngine engine,

        Optional<LazarusInstallation> lazarus,
        Repositories repositories,
        BuildLog log) {
    private static final List<Target> USUAL_TARGETS = Stream.of(
                    "x86_64-linux",
                    "aarch64-linux",
                    "x86_64-win64",
                    "i386-win32",
                    "x86_64-darwin",
                    "aarch64-darwin",
                    "x86_64-freebsd")
            .map(Target::parse)
            .toList();

    public Target host() {
        return toolset.target();
    }

    /** The targets that a project is worked out for, this machine's first. */
    public List<Target> targets() {
        return Stream.concat(Stream.of(host()), USUAL_TARGETS.stream())
                .distinct()
                .toList();
    }

    public Map<String, String> symbols(Target target) throws IOException {
        return new TargetSymbols(host(), engine.installations().setup(toolset).symbols()).of(target);
    }

    public Map<String, String> symbols(Target target, List<Define> more) throws IOException {
        Map<String, String> symbols = symbols(target);
        more.forEach(define -> symbols.put(
                define.name().toUpperCase(Locale.ROOT), define.value().orElse("")));
        return symbols;
    }

    /** Whether a main source makes a program or a shared library. */
    ProjectDescription.Kind kindOf(Path main) throws IOException {
        return scan(main, Settings.NONE).kind() == SourceKind.LIBRARY
                ? ProjectDescription.Kind.SHARED_LIBRARY
                : ProjectDescription.Kind.PROGRAM;
    }

    /** One file by itself, for this machine. */
    public ScannedSource scan(Path file, Settings options) throws IOException {
        SourceTree nothing = SourceTree.of(new ModuleSpec(FileTrees.parent(file), Settings.NONE), host());
        return new SourceScanner(
                        nothing, new Dialect(symbols(host(), options.defines()), options.effectiveMode(), false))
                .scan(file);
    }

    public boolean isBundled(UnitName unit) throws IOException {
        return engine.installations().installedUnit(toolset, unit).isPresent();
    }

    boolean isBundledPackage(String name) throws IOException {
        return engine.installations().setup(toolset).unitFolders().stream()
                .map(FileTrees::name)
                .anyMatch(name::equalsIgnoreCase);
    }

    /** What stands for a package that a project requires. One of the compiler's own needs nothing. */
    Optional<Coordinates> dependencyOn(String name, Consumer<String> notes) throws IOException {
        if (isBundledPackage(name)) {
            return Optional.empty();
        }
        Optional<Coordinates> installed = repositories
                .newest(artifactId(name), true)
                .map(version -> new Coordinates(groupId, artifactId(name), version));
        if (installed.isEmpty()) {
            notes.accept(
                    "The package " + name
                            + " is neither installed with the compiler nor in a repository. If its units are needed, import and install it, and then import this again.");
        }
        return installed;
    }

    /** The dependency for a package from elsewhere. If no version will do, it is a range that the first suitable one will satisfy. */
    Coordinates dependencyOn(String name, Optional<String> minimum, String whereFrom, Consumer<String> notes) {
        Optional<String> newest = repositories.newest(artifactId(name), true);
        if (newest.filter(version ->
                        minimum.isEmpty() || Arrays.compare(numbersIn(version), numbersIn(minimum.get())) >= 0)
                .isPresent()) {
            return new Coordinates(groupId, artifactId(name), newest.get());
        }
        notes.accept("The package " + name
                + newest.map(version -> " is needed in version " + minimum.orElseThrow()
                                + " or later, and the repositories have " + version)
                        .orElse(" does not ship with Lazarus, and is in no repository")
                + ". Import " + whereFrom + " with -DgroupId=" + groupId
                + minimum.map(least -> " (and with -Dversion, if it gets a lower one than " + least + ")")
                        .orElse("") + " and install it. Then import this again, to name its version.");
        return new Coordinates(groupId, artifactId(name), "[" + minimum.orElse("0") + ",)");
    }

    /** Its leading numbers, filled up to four. */
    public static long[] numbersIn(String version) {
        return Arrays.copyOf(
                Pattern.compile("\\G\\.?(\\d{1,18})")
                        .matcher(version)
                        .results()
                        .mapToLong(number -> Long.parseLong(number.group(1)))
                        .toArray(),
                4);
    }

    /** The units that some artifacts may have, judging by file names. */
    public Set<UnitName> unitsOf(List<Coordinates> artifacts) throws IOException {
        Set<UnitName> units = new HashSet<>();
        for (Dependency.Packed jar : artifacts.stream()
                .flatMap(artifact -> repositories.resolve(artifact).stream())
                .flatMap(List::stream)
                .toList()) {
            Archive.names(jar.jar(), jar.describe()).stream()
                    .filter(SourceTree::isPascal)
                    .forEach(name -> units.add(UnitName.ofFileName(name.substring(name.lastIndexOf('/') + 1))));
        }
        return units;
    }

    public Platform platform(Target target) {
        return new Platform(
                target,
                Optional.empty(),
                lazarus.map(LazarusInstallation::directory),
                toolset.compiler().version());
    }

    /** A name as Maven likes them. */
    public static String artifactId(String name) {
        String id = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_.]+", "-")
                .replaceAll("^[-.]+|[-.]+$", "");
        return id.isEmpty() ? "module" : id;
    }
}
