package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.DependencyUse;
import java.io.IOException;
import java.util.List;

/** Compares the dependencies that the POM declares with those whose units the sources name. */
public record AnalyzeGoal(boolean failing) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        DependencyUse use = new DependencyUse();
        for (TargetBuild target : build.targets()) {
            use.add(
                    target,
                    build.project().sharedTests(),
                    build.project().declaredInputs().exampleFolders());
        }
        List<String> findings = use.findings();
        findings.forEach(build.log()::warn);
        if (findings.isEmpty()) {
            build.log().info("No dependency problems found");
        } else if (failing) {
            throw new BuildException(
                    "The dependencies in pom.xml are not those that the sources use. See the warnings above.");
        }
    }
}
