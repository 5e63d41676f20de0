package dev.fpcmaven.dependency;

import dev.fpcmaven.compiler.PpuFile;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Checks, as the compiler will, that units which were compiled elsewhere fit the units that are here. */
public final class Signatures {
    private final DependencyBuildContext context;
    private final Upstream others;
    private final Map<UnitName, Long> known = new HashMap<>();

    /**
     * How a set of units fits.
     *
     * @param different a unit here that is not the one that they were compiled against
     * @param lacking those of them that use a unit which is not here at all, each with that unit
     */
    public record Fit(Optional<CompiledUnit> different, Map<UnitName, UnitName> lacking) {}

    public Signatures(DependencyBuildContext context, Upstream others) {
        this.context = context;
        this.others = others;
    }

    public Fit check(Map<UnitName, CompiledUnit> units) throws IOException {

        Map<UnitName, UnitName> lacking = new TreeMap<>();
        for (CompiledUnit unit : units.values()) {
            for (Map.Entry<UnitName, Long> used : ppuOf(unit).uses().entrySet()) {
                UnitName name = used.getKey();
                Optional<CompiledUnit> here = units.containsKey(name) ? Optional.empty() : find(name);
                if (here.isPresent() && !used.getValue().equals(signatureOf(here.get()))) {
                    return new Fit(here, lacking);
                } else if (here.isEmpty() && !units.containsKey(name)) {
                    lacking.put(unit.name(), name);
                }
            }
        }
        return new Fit(Optional.empty(), lacking);
    }

    /** The units outside a set that it uses. */
    public static Stream<UnitName> usedBy(Map<UnitName, CompiledUnit> units) {
        return units.values().stream().flatMap(unit -> unit.uses().stream()).filter(name -> !units.containsKey(name));
    }

    private Optional<CompiledUnit> find(UnitName name) throws IOException {
        Optional<CompiledUnit> upstream = others.find(name);
        return upstream.isPresent() ? upstream : context.installations().installedUnit(context.toolset(), name);
    }

    private Long signatureOf(CompiledUnit unit) throws IOException {
        Long signature = known.get(unit.name());
        if (signature == null) {
            signature = ppuOf(unit).signature();
            known.put(unit.name(), signature);
        }
        return signature;
    }

    private static PpuFile ppuOf(CompiledUnit unit) throws IOException {
        return PpuFile.parse(unit.ppu().readAllBytes())
                .orElseThrow(() -> new BuildException(unit.ppu().path() + " is not a compiled unit."));
    }
}
