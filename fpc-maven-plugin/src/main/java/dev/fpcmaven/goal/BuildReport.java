package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Supplement;
import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.binary.ElfFile;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.toolchain.GlibcNeed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How a module is built for one target, in lines for a person to read. */
public final class BuildReport {
    private final List<String> lines = new ArrayList<>();

    private BuildReport() {}

    public static List<String> of(TargetBuild target) throws IOException {
        ModuleScan scan = target.scan();
        BuildContext context = scan.context();
        Settings settings = context.settings();
        Toolset toolset = target.toolset();
        OutputLayout layout = target.layout();
        Dependencies dependencies = target.dependencies();
        BuildReport report = new BuildReport();
        report.add("Target", List.of(toolset.target() + " (" + toolset.buildMode() + ")"));
        report.addToolchain(toolset);
        report.add(
                "Compiler files",
                context.setup().files().stream().skip(1).map(HashedFile::path).toList());
        report.add("Options", List.of(String.join(" ", context.arguments())));
        report.add("Sources", settings.sourceDirectories());
        report.add("Includes", settings.includeDirectories());
        report.add("Libraries", settings.libraryDirectories());
        report.add("Unit output", List.of(layout.units()));
        report.add("Binary output", List.of(layout.binaries()));
        report.add("Shared libraries", dependencies.sharedLibraries().keySet());
        report.addGlibc(layout.binaries());

        Map<UnitName, String> origins = new TreeMap<>();
        dependencies.owners().forEach((name, owner) -> origins.put(name, owner.describe()));
        report.add(
                "Binaries from",
                scan.sources().binaries().stream()
                        .map(binary -> context.relative(binary.file()))
                        .toList());
        scan.units().forEach(unit -> origins.put(unit.name(), context.relative(unit.file())));
        scan.all().stream()
                .flatMap(source -> source.uses().stream())
                .filter(use -> use.certain() && use.candidates().stream().noneMatch(origins::containsKey))
                .forEachOrdered(use -> origins.put(
                        use.unit(),
                        use.candidates().stream()
                                .flatMap(name -> context
                                        .installed()
                                        .find(name)
                                        .map(unit -> unit.folder().toString())
                                        .or(() -> dependencies.packageOf(name))
                                        .stream())
                                .findFirst()
                                .orElse("not found")));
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
