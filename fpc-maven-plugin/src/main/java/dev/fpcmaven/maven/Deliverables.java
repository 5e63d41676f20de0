package dev.fpcmaven.maven;

import dev.fpcmaven.build.Layout;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that a user of a module's programs or shared libraries needs. */
public final class Deliverables {
    private Deliverables() {}

    /** The files, by their paths in the folder of binaries. */
    public static SortedMap<String, Content> of(PascalModule module, Toolset toolset) throws IOException {
        SortedMap<String, Content> files = new TreeMap<>();
        Layout layout = module.layout(toolset);
        module.compiled(toolset)
                .binaries()
                .values()
                .forEach(file -> files.put(FileTrees.name(file), Content.ofProgram(file)));
        for (String name : SharedLibraries.besideBinaries(layout).names()) {
            files.put(name, Content.ofProgram(layout.binaries().resolve(name)));
        }
        return files;
    }
}
