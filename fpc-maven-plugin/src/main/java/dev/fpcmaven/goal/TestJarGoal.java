package dev.fpcmaven.goal;

import dev.fpcmaven.artifact.ModuleArchives;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.build.ModuleBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Attaches the module's tests as a library in source form. */
public record TestJarGoal(ArchiveWriter.Packer jars) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        PublishedSources sources = PublishedSources.of(
                build.testLibrary(), Map.of(), build.project().inputs());
        if (!build.module().distribution().hasSources()) {
            refuseOwnSources(sources, build);
        }
        build.artifacts()
                .attachJar(
                        "tests",
                        "test-jar",
                        new ModuleArchives(Packaging.LIBRARY, Distribution.SOURCE, sources)
                                .jar(build.resources().ofTests(), Optional.empty()),
                        jars);
    }

    private static void refuseOwnSources(PublishedSources tests, ModuleBuild build) throws IOException {
        PublishedSources closed = build.publishedSources(List.of());
        for (String name : tests.files().keySet()) {
            Path file = tests.top().resolve(name);
            if (closed.files().containsKey(FileTrees.relative(closed.top(), file))) {
                throw new BuildException("The tests name " + file
                        + ", which is closed source, so they cannot be published as a test-jar.");
            }
        }
    }
}
