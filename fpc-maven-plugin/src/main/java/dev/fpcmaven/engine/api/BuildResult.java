package dev.fpcmaven.engine.api;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a build has left in its folders, and what it had to do for that.
 *
 * @param sources the file of each unit
 * @param binaries the executable or shared library of each program or library source
 * @param builtAgainst the {@code .ppu} of each unit that was looked for among the dependencies, or that it was absent
 * @param leftOut units of a dependency that were not built, each with the unit that it lacks
 * @param files every file that the build has put in its output folders
 * @param inputs every source that was read, as it was then
 * @param hasNativeLibraries whether its folders may hold any, which spares most consumers the search
 * @param spec what it was built from
 */
public record BuildResult(
        SortedMap<UnitName, CompiledUnit> units,
        Map<UnitName, Path> sources,
        SortedMap<Path, Path> binaries,
        Map<UnitName, Checksum> builtAgainst,
        Map<UnitName, UnitName> leftOut,
        OutputLayout layout,
        List<HashedFile> files,
        Map<Path, Checksum> inputs,
        boolean hasNativeLibraries,
        ModuleSpec spec,
        Work work)
        implements SourceLender {
    /** The sources that were compiled, and those whose output came from the cache. */
    public record Work(List<Path> compiled, List<Path> restored) {
        public static final Work NONE = new Work(List.of(), List.of());

        public boolean isEmpty() {
            return compiled.isEmpty() && restored.isEmpty();
        }
    }

    /** Whether these units can be used with another set of dependencies as they are. */
    public boolean fits(Upstream upstream) {
        return builtAgainst.entrySet().stream()
                .allMatch(used -> used.getValue()
                        .equals(upstream.find(used.getKey())
                                .map(unit -> unit.ppu().checksum())
                                .orElse(Checksum.ABSENT)));
    }

    /** The files in the unit folder. */
    public List<HashedFile> unitFiles() {
        return files.stream()
                .filter(file -> file.path().startsWith(layout.units()))
                .toList();
    }

    /** The programs or shared libraries, by name. */
    public SortedMap<String, Content> binaryContents() {
        Set<Path> wanted = Set.copyOf(binaries.values());
        SortedMap<String, Content> contents = new TreeMap<>();
        files.stream()
                .filter(file -> wanted.contains(file.path()))
                .forEach(file -> contents.put(FileTrees.name(file.path()), file.content(true)));
        return contents;
    }

    /** The debug information that macOS keeps beside them, by path. */
    public SortedMap<String, Content> debugBundles() {
        SortedMap<String, Content> contents = new TreeMap<>();
        files.forEach(file -> contents.put(FileTrees.relative(layout.binaries(), file.path()), file.content(false)));
        contents.keySet().removeIf(path -> !path.matches("[^/]+\\.dSYM/.*"));
        return contents;
    }

    /** Whether the output is still this build's. Another build may have used the folders since. */
    public boolean isIntact() {
        return files.stream().allMatch(HashedFile::isUnchanged);
    }

    @Override
    public <T> T withSources(IoFunction<ModuleSpec, T> work) throws IOException {
        return work.apply(spec);
    }
}
