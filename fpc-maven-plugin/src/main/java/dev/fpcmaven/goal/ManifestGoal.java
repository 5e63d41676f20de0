package dev.fpcmaven.goal;

import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.shipping.FppkgManifest;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the manifest for fppkg. */
public record ManifestGoal(FppkgManifest manifest) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        Path file = build.folders().write("manifest.xml", manifest.toXml());
        build.log().info("The manifest is in " + file);
    }
}
