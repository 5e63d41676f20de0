package dev.fpcmaven.goal;

import dev.fpcmaven.module.ModuleBuilder;
import java.io.IOException;

/** Installs the module under a prefix. */
public record StageGoal(Staging staging, PrefixChoice prefix) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        staging.stage(builder.targets(), prefix);
    }
}
