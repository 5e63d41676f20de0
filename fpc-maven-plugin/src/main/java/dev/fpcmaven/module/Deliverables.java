package dev.fpcmaven.module;

import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.shipping.DebugSymbols;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that a user of a module's programs or shared libraries needs.
 *
 * @param files by their paths in the folder of binaries
 * @param debugSymbols what has been split off the binaries among them
 */
public record Deliverables(SortedMap<String, Content> files, SortedMap<String, Content> debugSymbols) {
    public static Deliverables of(TargetBuilder builder) throws IOException {
        OutputLayout layout = builder.layout();
        BuildResult built = builder.compiled();
        SortedMap<String, Content> files = builder.owner().resources().provide(built, layout);
        List<Path> binaries = new ArrayList<>(built.binaries().values());
        binaries.addAll(SharedLibraries.provided(layout));
        binaries.forEach(file -> files.put(FileTrees.name(file), Content.ofProgram(file)));
        if (!builder.spec().splitDebugSymbols()) {
            return new Deliverables(files, new TreeMap<>());
        }
        DebugSymbols parts =
                DebugSymbols.split(binaries, builder.toolset(), layout.work().resolve("split"));
        files.putAll(parts.stripped());
        return new Deliverables(files, parts.symbols());
    }
}
