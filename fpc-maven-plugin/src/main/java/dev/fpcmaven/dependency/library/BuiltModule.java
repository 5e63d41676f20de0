package dev.fpcmaven.dependency.library;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A module of the reactor, with what it has built.
 *
 * @param generated what each of its generated sources holds in this run
 * @param dependencies those that Maven chose for it
 */
public record BuiltModule(
        Packaging packaging,
        ModuleSpec spec,
        Map<Path, Checksum> generated,
        Map<Toolset, Build> builds,
        List<Coordinates> dependencies,
        Resources resources) {
    /** Its output for one toolset, and the Lazarus that it was built with. */
    public record Build(LazarusChoice lazarus, BuildResult result) {}

    /** Its resources and translations, which are read only if a program needs them. */
    public interface Resources {
        Resources NONE = TreeMap::new;

        /** By their paths from the program's folder. */
        SortedMap<String, Content> main() throws IOException;
    }
}
