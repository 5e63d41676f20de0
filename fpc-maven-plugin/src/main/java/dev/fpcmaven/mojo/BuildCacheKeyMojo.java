package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.buildcache.BuildCacheSupport;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Not for the command line. Adds a module's Pascal inputs to the key of the Maven Build Cache Extension. */
@Mojo(name = "build-cache-key", threadSafe = true)
public final class BuildCacheKeyMojo extends ModuleMojo {
    @Override
    boolean generatesFirst() {
        return false;
    }

    @Override
    void execute(PascalModule module) throws IOException {
        BuildCacheSupport.addKey(module);
    }
}
