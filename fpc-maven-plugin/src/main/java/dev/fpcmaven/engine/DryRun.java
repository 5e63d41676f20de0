package dev.fpcmaven.engine;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.engine.invoke.AssetContent;
import dev.fpcmaven.engine.invoke.CompilerInvocation;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.schedule.Batch;
import dev.fpcmaven.engine.schedule.BatchPlanner;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Use;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Stages a clean build and prints its commands, so that they can be pasted into a shell and tried out. */
final class DryRun {

    private DryRun() {}

    /** The result describes units that will be there once the commands have run, so that later modules can name them. */
    static BuildResult print(BuildContext real, Plan plan) throws IOException {
        Path folder = real.layout().work().resolve("dry-run");
        FileTrees.delete(folder);
        OutputLayout layout = OutputLayout.inside(Files.createDirectories(folder));
        BuildContext context = real.with(layout);
        Files.createDirectories(layout.units());
        for (Asset asset : plan.assets().values()) {
            AssetContent.of(asset, context).copyTo(layout.units().resolve(asset.name()));
        }
        List<Path> unitFolders = new ArrayList<>(plan.graph().upstreamFolders());
        unitFolders.add(layout.units());
        SortedMap<UnitName, CompiledUnit> units = new TreeMap<>();
        int invocations = 0;
        for (Batch batch : BatchPlanner.single(plan.graph().cycles().stream()
                .filter(cycle -> !cycle.members().isEmpty())
                .toList())) {
            CompilerInvocation invocation = new CompilerInvocation(
                    context, plan, batch.sources(), Optional.empty(), folder.resolve(Integer.toString(invocations++)));
            ProcessBuilder process = invocation.stage(unitFolders);
            context.log()
                    .info((Host.isWindows() ? "cd /d " : "cd ")
                            + quoted(process.directory().toString()) + " && "
                            + process.command().stream().map(DryRun::quoted).collect(Collectors.joining(" ")));
            unitFolders.add(invocation.unitFolder());
            for (PlannedSource source : batch.sources()) {
                if (source.isUnit()) {
                    List<UnitName> uses =
                            source.source().uses().stream().map(Use::unit).toList();
                    HashedFile ppu = HashedFile.of(
                            invocation.unitFolder().resolve(source.name().ppuFileName()));
                    units.put(
                            source.name(),
                            new CompiledUnit(
                                    source.name(),
                                    context.request().origin(),
                                    ppu,
                                    Optional.empty(),
                                    List.of(),
                                    UnitSource.UNKNOWN,
                                    uses,
                                    false));
                    prepareForUsers(source, invocation.unitFolder(), layout);
                }
            }
        }
        return new BuildResult(
                units,
                Map.of(),
                new TreeMap<>(),
                Map.of(),
                plan.leftOut(),
                layout,
                List.of(),
                Map.of(),
                true,
                real.request().spec(),
                BuildResult.Work.NONE);
    }

    /** Stands in for what a real build does after the compiler: the assets, and the .ppu under its lower-case name. */
    private static void prepareForUsers(PlannedSource unit, Path folder, OutputLayout layout) throws IOException {
        for (Asset asset : unit.assets()) {
            Files.copy(
                    layout.units().resolve(asset.name()),
                    folder.resolve(asset.name()),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        String written = unit.name() + ".ppu";
        if (!written.equals(unit.name().ppuFileName()) && Host.CURRENT == Host.LINUX) {
            Files.createSymbolicLink(folder.resolve(unit.name().ppuFileName()), Path.of(written));
        }
    }

    /** For cmd.exe on Windows, and for a POSIX shell elsewhere. */
    private static String quoted(String word) {
        if (Host.isWindows()) {
            return word.matches("[\\w./\\\\:+@-]+") ? word : '"' + word.replace("\"", "\"\"") + '"';
        }
        return word.matches("[\\w./:=+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
