package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.CompilerArguments;
import dev.fpcmaven.compiler.ElfFile;
import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Supplement;
import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.plan.TargetOptions;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.shipping.apidocs.ModuleUnits;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.ScannedSource;
import dev.fpcmaven.source.SourceKind;
import dev.fpcmaven.source.Use;
import dev.fpcmaven.toolchain.GlibcNeed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How a module is built for one target, in lines for a person to read. */
public final class BuildReport {
    private final List<String> lines = new ArrayList<>();

    private BuildReport() {}

    public static List<String> of(
            ModuleSpec spec,
            Packaging packaging,
            Toolset toolset,
            OutputLayout layout,
            Dependencies dependencies,
            Installations installations)
            throws IOException {
        Settings settings = TargetOptions.resolve(spec, toolset, installations, new InputRecord())
                .settingsFor(toolset.target());
        BuildReport report = new BuildReport();
        report.add("Target", List.of(toolset.target() + " (" + toolset.buildMode() + ")"));
        report.addToolchain(toolset);
        report.add(
                "Compiler files",
                installations.setup(toolset, settings, spec.root()).files().stream()
                        .skip(1)
                        .map(HashedFile::path)
                        .toList());
        report.add("Options", List.of(String.join(" ", CompilerArguments.of(toolset, settings))));
        report.add("Sources", settings.sourceDirectories());
        report.add("Includes", settings.includeDirectories());
        report.add("Libraries", settings.libraryDirectories());
        report.add("Unit output", List.of(layout.units()));
        report.add("Binary output", List.of(layout.binaries()));
        report.add("Shared libraries", dependencies.sharedLibraries().keySet());
        report.addGlibc(layout.binaries());

        SortedMap<UnitName, String> origins = new TreeMap<>();
        dependencies.owners().forEach((name, owner) -> origins.put(name, owner.describe()));
        Set<SourceKind> kinds = switch (packaging) {
            case LIBRARY -> Set.of();
            case PROGRAM -> Set.of(SourceKind.PROGRAM);
            case SHARED_LIBRARY -> Set.of(SourceKind.LIBRARY);
        };
        ModuleSources sources =
                ModuleUnits.of(spec, toolset, installations, kinds).sources();
        report.add(
                "Binaries from",
                sources.binaries().stream()
                        .map(binary -> FileTrees.relative(spec.root(), binary.file()))
                        .toList());
        Collection<ScannedSource> units = sources.units().values();
        units.forEach(unit -> origins.put(unit.name(), FileTrees.relative(spec.root(), unit.file())));
        for (Use use : Stream.concat(units.stream(), sources.binaries().stream())
                .flatMap(source -> source.uses().stream())
                .filter(Use::certain)
                .toList()) {
            if (!origins.containsKey(use.unit())) {
                origins.put(
                        use.unit(),
                        installations
                                .installedUnit(toolset, use.unit())
                                .map(unit -> unit.folder().toString())
                                .or(() -> dependencies.packageOf(use.unit()))
                                .orElse("not found"));
            }
        }
        report.add(
                "Units",
                origins.entrySet().stream()
                        .map(unit -> "%-20s %s".formatted(unit.getKey(), unit.getValue()))
                        .toList());
        return report.lines;
    }

    private void addToolchain(Toolset toolset) {
        FpcCompiler compiler = toolset.compiler();
        Supplement supplement = toolset.supplement();
        add("Compiler", List.of("Free Pascal " + compiler.version() + ", " + compiler.executable()));
        add(
                "Pinned as",
                compiler.pin().map(FpcCompiler.Pin::coordinates).stream().toList());
        add("Cross compiler", supplement.compiler().stream().toList());
        add("Built RTL", supplement.runtimeLibrary().stream().toList());
        add(
                "Sysroot",
                supplement.libraries().flatMap(SystemLibraries::sysroot).stream()
                        .toList());
    }

    /** Of what has been built. Only the linker can tell. */
    private void addGlibc(Path binaries) throws IOException {
        List<String> needs = new ArrayList<>();
        for (String name : FileTrees.names(binaries)) {
            Path file = binaries.resolve(name);
            if (ElfFile.read(file).isPresent()) {
                needs.add(name + " needs "
                        + GlibcNeed.of(file).map(GlibcNeed::toString).orElse("no glibc"));
            }
        }
        add("C library", needs);
    }

    private void add(String label, Collection<?> values) {
        String first = label + ":";
        for (Object value : values) {
            lines.add("%-18s%s".formatted(first, value));
            first = "";
        }
    }
}
