package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import java.util.List;
import java.util.Map;

/**
 * What the compiler made of one source, on its way to the output folders or the cache.
 *
 * @param warnings with files relative to the module's folder
 * @param uses the units that its {@code .ppu} names. A program has none
 */
public record CompilerOutput(
        Map<Output, Content> files, List<Diagnostic> warnings, List<UnitName> uses, PpuSurface surface) {
    /** The {@code .ppu} says which units the compiler really used. The key is sound only if the scan foresaw them all. */
    public void requireForeseen(PlannedSource source, UnitCycle cycle, UnitGraph graph) {
        CompileFailure.refuse(Discoveries.of(
                source.source(),
                true,
                uses.stream()
                        .filter(used -> !graph.covers(cycle, used))
                        .map(UnitName::toString)
                        .toList()));
    }
}
