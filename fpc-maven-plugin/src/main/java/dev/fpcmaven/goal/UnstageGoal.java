package dev.fpcmaven.goal;

import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.shipping.InstallPrefix;
import java.io.IOException;

/** Removes the module from a prefix. */
public record UnstageGoal(PrefixChoice prefix) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        for (TargetBuilder target : builder.targets()) {
            InstallPrefix place = prefix.forTarget(target);
            boolean removed = place.uninstall(builder.module().coordinates(), target.target());
            builder.log()
                    .info((removed ? "Removed the module from " : "The module is not staged in ") + place.folder());
        }
    }
}
