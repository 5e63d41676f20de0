package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.buildcache.BuildCacheSupport;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Not for the command line. Unpacks the programs of a module that the Maven Build Cache Extension has restored. */
@Mojo(name = "build-cache-restore", threadSafe = true)
public final class BuildCacheRestoreMojo extends ModuleMojo {
    @Override
    boolean generatesFirst() {
        return false;
    }

    @Override
    void execute(PascalModule module) throws IOException {
        BuildCacheSupport.restore(module);
    }
}
