package dev.fpcmaven.goal;

import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.shipping.FppkgManifest;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the manifest for fppkg. */
public record ManifestGoal(FppkgManifest manifest) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        Path file = builder.folders().write("manifest.xml", manifest.toXml());
        builder.log().info("The manifest is in " + file);
    }
}
