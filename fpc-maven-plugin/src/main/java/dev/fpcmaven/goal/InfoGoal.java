package dev.fpcmaven.goal;

import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;

/** Shows how the module is built for each target. */
public record InfoGoal() implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        for (TargetBuilder target : builder.targets()) {
            BuildReport.of(
                            builder.module().spec(),
                            builder.module().packaging(),
                            target.toolset(),
                            target.layout(),
                            target.dependencies(),
                            builder.engine().installations())
                    .forEach(builder.log()::info);
        }
    }
}
