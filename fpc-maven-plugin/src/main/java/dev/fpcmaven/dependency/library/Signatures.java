package dev.fpcmaven.dependency.library;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.compiler.ppu.PpuEditor;
import dev.fpcmaven.compiler.ppu.PpuFile;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Checks, as the compiler will, that units which were compiled elsewhere fit the units that are here. */
public final class Signatures {
    private final LibraryContext context;
    private final Upstream others;
    private final Map<UnitName, byte[]> filesHere = new HashMap<>();
    private final Map<UnitName, Long> known = new HashMap<>();

    /**
     * How a set of units fits.
     *
     * @param different a unit here that is not the one that they were compiled against
     * @param lacking those of them that use a unit which is not here at all, each with that unit
     * @param mended a new {@code .ppu} for each that this compiler would refuse, only because a unit here is another build of the same interface
     */
    public record Fit(
            Optional<CompiledUnit> different, Map<UnitName, UnitName> lacking, Map<UnitName, Content> mended) {}

    public Signatures(LibraryContext context, Upstream others) {
        this.context = context;
        this.others = others;
    }

    /** A {@code .ppu} that we cannot read is left for the compiler to check. */
    public Fit check(Map<UnitName, CompiledUnit> units) throws IOException {
        boolean lenient = KnownCompilers.ACCEPTS_OTHER_BUILDS.holdsFor(
                context.toolset().compiler().version());
        Map<UnitName, UnitName> lacking = new TreeMap<>();
        Map<UnitName, Content> mended = new TreeMap<>();
        for (CompiledUnit unit : units.values()) {
            byte[] file = unit.ppu().readAllBytes();
            Map<UnitName, Long> uses = PpuFile.parse(file).map(PpuFile::uses).orElse(Map.of());
            for (Map.Entry<UnitName, Long> used : uses.entrySet()) {
                UnitName name = used.getKey();
                Optional<CompiledUnit> here = units.containsKey(name) ? Optional.empty() : find(name);
                if (here.isPresent() && !signatureOf(here.get()).equals(Optional.of(used.getValue()))) {
                    return new Fit(here, lacking, mended);
                } else if (here.isEmpty() && !units.containsKey(name)) {
                    lacking.put(unit.name(), name);
                }
            }
            if (!lenient && !uses.isEmpty()) {
                PpuEditor editor = new PpuEditor(file);
                editor.expect(filesHere);
                if (!Arrays.equals(editor.bytes(), file)) {
                    mended.put(unit.name(), Content.of(editor.bytes()));
                }
            }
        }
        return new Fit(Optional.empty(), lacking, mended);
    }

    /** The units outside a set that it uses. */
    public static Stream<UnitName> usedBy(Map<UnitName, CompiledUnit> units) {
        return units.values().stream().flatMap(unit -> unit.uses().stream()).filter(name -> !units.containsKey(name));
    }

    private Optional<CompiledUnit> find(UnitName name) throws IOException {
        Optional<CompiledUnit> upstream = others.find(name);
        return upstream.isPresent() ? upstream : context.installations().installedUnit(context.toolset(), name);
    }

    private Optional<Long> signatureOf(CompiledUnit unit) throws IOException {
        if (!filesHere.containsKey(unit.name())) {
            byte[] file = unit.ppu().readAllBytes();
            filesHere.put(unit.name(), file);
            PpuFile.parse(file).ifPresent(ppu -> known.put(unit.name(), ppu.signature()));
        }
        return Optional.ofNullable(known.get(unit.name()));
    }
}
