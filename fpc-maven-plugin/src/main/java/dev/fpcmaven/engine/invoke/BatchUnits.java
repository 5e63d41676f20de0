package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.ppu.PpuEditor;
import dev.fpcmaven.compiler.ppu.PpuFile;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The {@code .ppu} files that one compiler process wrote, as any other process must find them. */
final class BatchUnits {
    private static final UnitName VARIANTS = UnitName.of("Variants");

    private final Map<UnitName, byte[]> files = new HashMap<>();
    private final Map<UnitName, PpuFile> parsed = new HashMap<>();

    /** Returns false if the bytes are not a whole {@code .ppu}. */
    boolean add(UnitName unit, byte[] bytes) {
        files.put(unit, bytes);
        return PpuFile.parse(bytes).map(ppu -> parsed.put(unit, ppu) == null).orElse(false);
    }

    PpuFile get(UnitName unit) {
        return Objects.requireNonNull(parsed.get(unit));
    }

    /** A unit's file, mended as {@link PpuEditor} explains. */
    byte[] mended(UnitName unit, BuildContext context, UnitGraph graph) throws IOException {
        PpuFile ppu = get(unit);
        PpuEditor editor = new PpuEditor(Objects.requireNonNull(files.get(unit)));
        editor.expect(files);
        // Not where the module is itself Variants, or a part of what that is made of.
        Optional<CompiledUnit> variants = ppu.needsVariants()
                        && !ppu.uses().containsKey(VARIANTS)
                        && graph.ownUnit(VARIANTS).isEmpty()
                ? context.external(VARIANTS)
                : Optional.empty();
        if (variants.isPresent() && !replacesPartOf(variants.get(), context, graph)) {
            editor.use(VARIANTS, variants.get().ppu().readAllBytes());
        }

        return editor.bytes();
    }

    private static boolean replacesPartOf(CompiledUnit unit, BuildContext context, UnitGraph graph) {
        return StronglyConnected.components(
                        unit.uses(),
                        name -> context.external(name).map(CompiledUnit::uses).orElse(List.of()))
                .stream()
                .flatMap(List::stream)
                .anyMatch(name -> graph.ownUnit(name).isPresent());
    }
}
