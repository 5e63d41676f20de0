package dev.fpcmaven.engine.plan;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.compiler.options.CompilerSetup;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.InstalledUnits;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.PluginBuild;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.OtherUnits;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A request, with what has been worked out from it that holds for the whole of its build. */
public record BuildContext(
        BuildRequest request,
        Settings settings,
        CompilerSetup setup,
        InstalledUnits installed,
        List<String> arguments,
        IncludeVariables values,
        LibraryFolders libraries,
        OptionFiles optionFiles,
        BuildLog log) {
    public static BuildContext of(BuildRequest given, Installations installations, BuildLog log) throws IOException {
        BuildRequest request =
                given.with(TargetOptions.resolve(given.spec(), given.toolset(), installations, given.inputs()));
        Settings settings = request.spec().settingsFor(request.toolset().target());
        CompilerSetup setup =
                installations.setup(request.toolset(), settings, request.spec().root());
        return new BuildContext(
                request,
                settings,
                setup,
                installations.installed(setup),
                CompilerArguments.of(request.toolset(), settings),
                new IncludeVariables(request.options()),
                LibraryFolders.read(settings, request.spec().root(), request.inputs())
                        .with(request.toolset()
                                .supplement()
                                .libraries()
                                .filter(any -> !request.product().binaryKinds().isEmpty())),
                OptionFiles.read(settings, request.spec().root(), request.inputs()),
                log);
    }

    public BuildContext with(OutputLayout other) {
        BuildRequest moved = new BuildRequest(
                request.origin(),
                request.spec(),
                request.product(),
                request.toolset(),
                request.upstream(),
                other,
                options(),
                request.inputs(),
                request.demand());
        return new BuildContext(moved, settings, setup, installed, arguments, values, libraries, optionFiles, log);
    }

    public BuildContext inOneProcess() {
        return new BuildContext(
                request.with(options().inOneProcess()),
                settings,
                setup,
                installed,
                arguments,
                values,
                libraries,
                optionFiles,
                log);
    }

    /** Whether a cycle of the module is to be compiled even if it is up to date. */
    public boolean forces(UnitCycle cycle) {
        return options().force()
                && !request.demand().fresh().contains(cycle.members().get(0).name());
    }

    public boolean knowsTheCompiler() {
        return installed.areKnown(request.toolset());
    }

    /** The upper-case conditional symbols that each source starts with, each with its value or the empty string. */
    public Map<String, String> symbols() {
        Map<String, String> symbols = new HashMap<>(setup.symbols());
        settings.defines()
                .forEach(define -> symbols.put(
                        define.name().toUpperCase(Locale.ROOT), define.value().orElse("")));
        valuesOf("-u").forEach(name -> symbols.remove(name.toUpperCase(Locale.ROOT)));
        return symbols;
    }

    public Path root() {
        return request.spec().root();
    }

    public SourceTree tree(InputRecord inputs) throws IOException {
        return SourceTree.of(request.spec(), target(), inputs);
    }

    public Toolset toolset() {
        return request.toolset();
    }

    public Upstream upstream() {
        return request.upstream();
    }

    public boolean isDependency() {
        return request.product() == Product.DEPENDENCY;
    }

    public Target target() {
        return request.toolset().target();
    }

    public OutputLayout layout() {
        return request.layout();
    }

    public BuildOptions options() {
        return request.options();
    }

    public String relative(Path file) {
        return FileTrees.relative(root(), file);
    }

    /** A unit from outside the module. A dependency's wins over an installed one. */
    public Optional<CompiledUnit> external(UnitName name) {
        return request.upstream().find(name).or(() -> installed.find(name));
    }

    /** The units that the compiler adds by itself, and that a dependency replaces. */
    public Set<UnitName> implicitUnitsOfDependencies() throws IOException {
        Set<UnitName> replaced = new TreeSet<>();
        for (List<UnitName> names : List.of(InstalledUnits.IMPLICIT_IN_UNITS, InstalledUnits.IMPLICIT_IN_BINARIES)) {
            for (UnitName name : names) {
                request.upstream().ownerOf(name).ifPresent(owner -> replaced.add(name));
            }
        }
        return replaced;
    }

    /** The plugin, the compiler, its configuration, and the units that it adds by itself. */
    public ContentHash compilerKey() {
        return ContentHash.ofAll(List.of(PluginBuild.HASH, setup.identity(), installed.implicitUnits()));
    }

    public Digest settingsKey() {
        return Digest.builder()
                .addAll(arguments)
                .addAll(optionFiles.all().stream().map(HashedFile::digest).toList())
                .add(options().failOnWarning())
                .add(options().oneProcess())
                .add(writesDsym())
                .add(setup.debugInfo() ? root() : "")
                .build();
    }

    /** Whether the compiler may write the lines of inlined code into a member's object file. */
    public boolean hasDebugInfo(UnitCycle cycle) {
        return setup.debugInfo()
                || cycle.members().stream().anyMatch(member -> member.source().debugInfo());
    }

    /** Whether the debug information of a binary for macOS can be gathered beside it. */
    public boolean writesDsym() {
        return target().isMacos()
                && setup.debugInfo()
                && Executables.find(
                                toolset().option("-XP").orElse("") + "dsymutil",
                                toolset().toolFolder())
                        .isPresent();
    }

    /** The prefixes that the compiler tries for a unit's name. */
    public List<String> namespaces() {
        return valuesOf("-FN");
    }

    public List<String> valuesOf(String option) {
        return CompilerArguments.valuesOf(arguments, option);
    }

    /** The units outside the module, as a scan asks for them. A pending one is taken to be there until the next round. */
    OtherUnits otherUnits() {
        boolean firstBuild = !Files.isDirectory(layout().units());
        return new OtherUnits() {
            @Override
            public boolean has(UnitName unit) {
                if (request.upstream().find(unit).isPresent()
                        || request.upstream().isPending(unit)) {
                    return true;
                }
                installed.prefetch(unit, firstBuild);
                return installed.has(unit);
            }

            @Override
            public boolean isCompiledFrom(UnitName unit, Path file) {
                return request.upstream().isPending(unit)
                        || (request.upstream().find(unit).isPresent()
                                && request.upstream().isCompiledFrom(file));
            }

            @Override
            public Optional<Path> sourceOnUnitPath(UnitName unit) {
                return installed.sourceOf(unit);
            }
        };
    }
}
