package dev.fpcmaven.engine.plan;

import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.scan.ScannedSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * A module's sources as the compiler would see them on one target. Nothing is compiled to find that out.
 *
 * @param context with the settings and the symbols that hold there
 */
public record ModuleScan(BuildContext context, ModuleSources sources) {
    public List<ScannedSource> units() {
        return List.copyOf(sources.units().values());
    }

    /** The units, and then the programs or shared libraries. */
    public List<ScannedSource> all() {
        return Stream.concat(sources.units().values().stream(), sources.binaries().stream())
                .toList();
    }
}
