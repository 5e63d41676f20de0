package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.engine.api.InstalledUnits;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A unit that uses a whole batch. It names each file, so that no other unit of that name can be taken for it.
 *
 * <p>The compiler numbers units as it first meets their names, and those numbers become part of the name of each
 * specialization. A batch that has any is therefore entered through a second unit, which names every unit of the graph in
 * a fixed order, and the compiler is stopped before it loads those. A unit then comes out the same in any batch.
 */
final class BatchDriver {
    static final String NAME = "fpc_maven_batch";

    private static final String NUMBERING = NAME + "_order";
    private static final String STOP = NAME + "_is_done";

    /** Units inherit what is turned off where they are first used, so this comes after as many of them as it can. */
    private static final String NO_UNIT_WARNINGS =
            "{$warn unit_deprecated off}{$warn unit_platform off}{$warn unit_library off}{$warn unit_experimental off}";

    /** With -Se, the driver would fail for not using anything of its units. */
    private static final String SILENCE = "{$hints off}{$notes off}{$warnings off}";

    private final BuildContext context;
    private final UnitGraph graph;
    private final List<PlannedSource> units;
    private final Map<UnitName, String> files = new HashMap<>();

    BatchDriver(BuildContext context, UnitGraph graph, List<PlannedSource> compiled, StagedSources staged) {
        this.context = context;
        this.graph = graph;
        // A cycle is always entered in the same way, also when only some of it is compiled.
        this.units = context.options().oneProcess()
                ? compiled
                : compiled.stream()
                        .map(unit -> graph.cycleOf(unit.name()))
                        .distinct()
                        .flatMap(cycle -> cycle.members().stream())
                        .toList();
        compiled.forEach(unit -> files.put(unit.name(), staged.entryOf(unit)));
    }

    /** What a process has said and done up to the driver's stop, which is no failure. */
    static ChildProcess.Outcome withoutItsStop(ChildProcess.Outcome outcome) {
        int stop = outcome.output().lastIndexOf(STOP);
        return stop < 0
                ? outcome
                : new ChildProcess.Outcome(
                        0, outcome.output().substring(0, outcome.output().lastIndexOf('\n', stop) + 1));
    }

    /** Returns the name of the file to compile. */
    String writeInto(Path folder) throws IOException {
        boolean strict = context.valuesOf("-Se").toString().contains("w");
        Map<Boolean, List<UnitName>> byHint = units.stream()
                .collect(Collectors.partitioningBy(
                        unit -> strict && unit.source().hinted(),
                        Collectors.mapping(PlannedSource::name, Collectors.toList())));
        List<UnitName> hinted = byHint.getOrDefault(true, List.of());
        boolean numbered = needsFixedNumbers();
        String driver = write(
                folder,
                NAME,
                uses(byHint.getOrDefault(false, List.of())) + "implementation\n"
                        + (hinted.isEmpty() ? "" : NO_UNIT_WARNINGS) + uses(hinted) + SILENCE
                        + (numbered ? "\ninitialization {$stop " + STOP + "}" : ""));
        if (!numbered) {
            return driver;
        }
        Stream<UnitName> all = graph.names().stream().filter(name -> !InstalledUnits.isImplicit(name));
        return write(
                folder,
                NUMBERING,
                uses(Stream.concat(Stream.of(UnitName.of(NAME)), all).toList()) + "implementation");
    }

    /** Not in a dry run, whose commands must succeed, nor with default namespaces, under which a unit has two names. */
    private boolean needsFixedNumbers() {
        return units.stream().anyMatch(unit -> unit.source().figures().specializations() > 0)
                && !context.options().dryRun()
                && !context.options().oneProcess()
                && units.stream()
                        .flatMap(unit -> unit.source().uses().stream())
                        .allMatch(use -> use.candidates().size() == 1);
    }

    private String write(Path folder, String name, String text) throws IOException {
        FileWrites.writeString(
                folder.resolve(name + ".pas"),
                Rewrites.guardForMode(context, Optional.of(SyntaxMode.OBJFPC)) + "{$mode objfpc}\nunit " + name
                        + ";\ninterface\n" + text + "\nend.\n",
                CodePages.OF_PATHS);
        return name + ".pas";
    }

    private String uses(List<UnitName> names) {
        return names.isEmpty()
                ? ""
                : names.stream()
                        .map(name -> "&" + name.toString().replace(".", ".&")
                                + (files.containsKey(name) ? " in '" + files.get(name) + "'" : ""))
                        .collect(Collectors.joining(",\n  ", "uses\n  ", ";\n"));
    }
}
