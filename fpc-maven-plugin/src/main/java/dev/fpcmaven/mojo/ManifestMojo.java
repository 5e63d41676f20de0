package dev.fpcmaven.mojo;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.project.ProjectManifest;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Writes target/manifest.xml, which describes the module to fppkg, from the POM. */
@Mojo(name = "manifest", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class ManifestMojo extends ModuleMojo {
    @Override
    void execute(PascalModule module) throws IOException {
        Path file = module.buildDirectory().resolve("manifest.xml");
        FileTrees.writeIfChanged(file, ProjectManifest.of(module).toXml());
        getLog().info("The manifest is in " + file);
    }
}
