package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.module.DependencyUse;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;
import java.util.List;

/** Compares the dependencies that the POM declares with those whose units the sources name. */
public record AnalyzeGoal(boolean failing) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        DependencyUse use = new DependencyUse();
        for (TargetBuilder target : builder.targets()) {
            use.add(target);
        }
        List<String> findings = use.findings();
        findings.forEach(builder.log()::warn);
        if (findings.isEmpty()) {
            builder.log().info("No dependency problems found");
        } else if (failing) {
            throw new BuildException(
                    "The dependencies in pom.xml are not those that the sources use. See the warnings above.");
        }
    }
}
