package dev.fpcmaven.importing.read;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.TargetSymbols;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What an import works with.
 *
 * @param installedVersion the latest version of an artifact of the group that this machine has, by artifactId
 */
public record ImportContext(
        String groupId,
        String pluginVersion,
        Toolset toolset,
        BuildEngine engine,

        Optional<LazarusInstallation> lazarus,
        Function<String, Optional<String>> installedVersion,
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
        SourceTree nothing = SourceTree.of(new ModuleSpec(FileTrees.parent(main), Settings.NONE), host());
        SourceScanner scanner = new SourceScanner(nothing, new Dialect(symbols(host()), SyntaxMode.OBJFPC, false));
        return scanner.scan(main).kind() == SourceKind.LIBRARY
                ? ProjectDescription.Kind.SHARED_LIBRARY
                : ProjectDescription.Kind.PROGRAM;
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
        Optional<Coordinates> installed = installedVersion
                .apply(artifactId(name))
                .map(version -> new Coordinates(groupId, artifactId(name), version));
        if (installed.isEmpty()) {
            notes.accept(
                    "The package " + name
                            + " is neither installed with the compiler nor in the local repository. If its units are needed, import and install it, and add it to <dependencies>.");
        }
        return installed;
    }

    Platform platform(Target target) {
        return new Platform(
                target,
                Optional.empty(),
                lazarus.map(LazarusInstallation::directory),
                toolset.compiler().version());
    }

    /** A name as Maven likes them. */
    static String artifactId(String name) {
        String id = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_.]+", "-")
                .replaceAll("^[-.]+|[-.]+$", "");
        return id.isEmpty() ? "module" : id;
    }
}
