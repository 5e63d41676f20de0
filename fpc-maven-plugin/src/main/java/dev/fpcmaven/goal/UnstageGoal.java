package dev.fpcmaven.goal;

import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.shipping.InstallPrefix;
import java.io.IOException;

/** Removes the module from a prefix. */
public record UnstageGoal(PrefixChoice prefix) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        for (TargetBuild target : build.targets()) {
            InstallPrefix place = prefix.forTarget(build, target.target());
            boolean removed = place.uninstall(build.module().coordinates(), target.target());
            build.log().info((removed ? "Removed the module from " : "The module is not staged in ") + place.folder());
        }
    }
}
