package dev.fpcmaven.dependency.runtime;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What a build's binaries need beside them: the shared libraries of dependencies, and resources. */
public final class ProgramFolder {
    private static final String LIBRARIES = "libraries";
    private static final String RESOURCES = "resources";

    private ProgramFolder() {}

    /** Puts the resources there, and removes those that are gone. */
    public static void placeResources(Map<String, Content> resources, BuildResult built) throws IOException {
        placeResources(resources, built.layout(), built.binaries().values());
    }

    /** The same for programs that something else builds. */
    public static void placeResources(Map<String, Content> resources, OutputLayout layout, Collection<Path> programs)
            throws IOException {
        Set<String> taken =
                new HashSet<>(layout.binaryFolder().namesOf(LIBRARIES).paths());
        programs.forEach(binary -> taken.add(FileTrees.name(binary)));
        resources.forEach((path, content) -> {
            String name = path.split("/", 2)[0];
            if (taken.contains(name)
                    && !content.checksum()
                            .equals(Checksum.ofFile(layout.binaries().resolve(path)))) {
                throw new BuildException(
                        "The resource " + name + " has the name of a program beside it. Rename one of them.");
            }
        });
        layout.binaryFolder().filesOf(RESOURCES).sync(resources);
    }

    /** Removes both. */
    public static void clear(OutputLayout layout) throws IOException {
        placeLibraries(Map.of(), layout);
        layout.binaryFolder().filesOf(RESOURCES).sync(Map.of());
    }

    static void placeLibraries(Map<String, Content> libraries, OutputLayout layout) throws IOException {
        layout.binaryFolder().namesOf(LIBRARIES).sync(libraries);
    }
}
