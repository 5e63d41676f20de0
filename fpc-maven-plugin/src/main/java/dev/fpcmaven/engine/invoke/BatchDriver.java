package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.model.SyntaxMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A unit that uses a whole batch. It names each file, so that no other unit of that name can be taken for it. */
final class BatchDriver {
    static final String NAME = "fpc_maven_batch";

    /** Units inherit what is turned off where they are first used, so this comes after as many of them as it can. */
    private static final String NO_UNIT_WARNINGS =
            "{$warn unit_deprecated off}{$warn unit_platform off}{$warn unit_library off}{$warn unit_experimental off}";

    /** With -Se, the driver would fail for not using anything of its units. */
    private static final String SILENCE = "{$hints off}{$notes off}{$warnings off}";

    private BatchDriver() {}

    static String of(List<PlannedSource> units, StagedSources staged, BuildContext context) {
        boolean strict = context.valuesOf("-Se").toString().contains("w");
        Map<Boolean, List<PlannedSource>> byHint = units.stream()
                .collect(Collectors.partitioningBy(
                        unit -> strict && unit.source().hinted()));
        List<PlannedSource> hinted = byHint.getOrDefault(true, List.of());
        return Rewrites.guardForMode(context, Optional.of(SyntaxMode.OBJFPC)) + "{$mode objfpc}\nunit " + NAME
                + ";\ninterface\n" + uses(byHint.getOrDefault(false, List.of()), staged) + "implementation\n"
                + (hinted.isEmpty() ? "" : NO_UNIT_WARNINGS) + uses(hinted, staged) + SILENCE + "\nend.\n";
    }

    private static String uses(List<PlannedSource> units, StagedSources staged) {
        return units.isEmpty()
                ? ""
                : units.stream()
                        .map(unit ->
                                "&" + unit.name().toString().replace(".", ".&") + " in '" + staged.entryOf(unit) + "'")
                        .collect(Collectors.joining(",\n  ", "uses\n  ", ";\n"));
    }
}
