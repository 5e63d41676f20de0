package dev.fpcmaven.engine;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * What a build has left in its folders, and what it had to do for that.
 *
 * @param sources the file of each unit
 * @param binaries the executable or shared library of each program or library source
 * @param builtAgainst the {@code .ppu} of each unit that was looked for among the dependencies, or that it was absent
 * @param leftOut units of a dependency that were not built, each with the unit that it lacks
 * @param unitFiles every file that the build has put in the unit folder
 * @param inputs every file that was read
 */
public record BuildResult(
        SortedMap<UnitName, CompiledUnit> units,
        Map<UnitName, Path> sources,
        SortedMap<Path, Path> binaries,
        Map<UnitName, Checksum> builtAgainst,
        Map<UnitName, UnitName> leftOut,
        List<Path> unitFiles,
        Set<Path> inputs,
        Work work)
        implements BuildOutcome {

    /** The sources that were compiled, and those whose output came from the cache. */
    public record Work(List<Path> compiled, List<Path> restored) {
        static final Work NONE = new Work(List.of(), List.of());

        public boolean isEmpty() {
            return compiled.isEmpty() && restored.isEmpty();
        }
    }

    /** Whether these units can be used with another set of dependencies as they are. */
    public boolean fits(Upstream upstream) {
        return builtAgainst.entrySet().stream()
                .allMatch(used -> used.getValue()
                        .equals(upstream.find(used.getKey())
                                .map(CompiledUnit::ppu)
                                .orElse(Checksum.ABSENT)));
    }
}
