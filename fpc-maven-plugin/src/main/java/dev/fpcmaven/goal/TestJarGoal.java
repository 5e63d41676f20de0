package dev.fpcmaven.goal;

import dev.fpcmaven.artifact.ModuleArchives;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.io.ArchiveWriter;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.TestResources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Attaches the module's tests as a library in source form. */
public record TestJarGoal(ArchiveWriter.Packer jars) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        PublishedSources sources = PublishedSources.of(
                builder.testLibrary(), Map.of(), builder.project().inputs());
        if (!builder.module().distribution().hasSources()) {
            refuseOwnSources(sources, builder);
        }
        builder.artifacts()
                .attachJar(
                        "tests",
                        "test-jar",
                        new ModuleArchives(Packaging.LIBRARY, Distribution.SOURCE, sources)
                                .jar(new TestResources(builder.project()).main(), Optional.empty()),
                        jars);
    }

    private static void refuseOwnSources(PublishedSources tests, ModuleBuilder builder) throws IOException {
        PublishedSources closed = builder.publishedSources(List.of());
        for (String name : tests.files().keySet()) {
            Path file = tests.top().resolve(name);
            if (closed.files().containsKey(FileTrees.relative(closed.top(), file))) {
                throw new BuildException("The tests name " + file
                        + ", which is closed source, so they cannot be published as a test-jar.");
            }
        }
    }
}
