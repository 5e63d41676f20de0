package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.GeneratedSources;
import dev.fpcmaven.maven.PascalModule;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/**
 * Fills in the templates of src/main/pascal-templates, and runs plex and pyacc on the .l and .y files among the sources.
 * What comes out is in target/generated-sources/fpc, and is compiled with the rest.
 */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends ModuleMojo {
    @Override
    void execute(PascalModule module) throws IOException {
        GeneratedSources.update(module, sourceFolders());
    }

    @Override
    boolean appliesTo(MavenProject candidate) {
        GeneratedSources.forget(candidate);
        return GeneratedSources.arePending(candidate, sourceFolders());
    }

    @Override
    boolean supportsDryRun() {
        return true;
    }
}
