package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.Staging;
import dev.fpcmaven.shipping.InstallPrefix;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Removes what fpc:stage installed under a prefix, except files that have been changed since. */
@Mojo(name = "unstage", threadSafe = true)
public final class UnstageMojo extends ModuleMojo {
    /** The prefix that fpc:stage was given. */
    @Parameter(property = "fpc.prefix")
    private String prefix;

    @Override
    void execute(PascalModule module) throws IOException {
        for (Toolset toolset : module.toolsets()) {
            InstallPrefix place = Staging.prefix(module, toolset, given(prefix));
            boolean removed = place.uninstall(module.coordinates(), toolset.target());
            getLog().info((removed ? "Removed the module from " : "The module is not staged in ") + place.folder());
        }
    }
}
