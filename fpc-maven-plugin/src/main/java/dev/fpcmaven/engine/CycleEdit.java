package dev.fpcmaven.engine;

import dev.fpcmaven.engine.fingerprint.RebuildReason;
import dev.fpcmaven.engine.fingerprint.SourceRecord;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A cycle in which some members have been edited, and nothing else has changed.
 *
 * <p>Those members are compiled against the compiled files of the others. A unit can take nothing from another but its
 * {@link PpuSurface}. So if theirs come out as they were, the others would compile to what they are already.
 */
record CycleEdit(UnitCycle cycle, List<PlannedSource> edited, RebuildReason reason) {
    /** Whether this output of the edited members leaves the others right. */
    boolean sparesTheRest(Map<String, CompilerOutput> output, Map<String, SourceRecord> before, BuildContext context) {
        boolean debugInfo = context.hasDebugInfo(cycle);
        return edited.stream()
                .map(PlannedSource::path)
                .allMatch(path -> Objects.requireNonNull(output.get(path))
                        .surface()
                        .seenBy(debugInfo)
                        .equals(Objects.requireNonNull(before.get(path))
                                .surface()
                                .seenBy(debugInfo)));
    }
}
