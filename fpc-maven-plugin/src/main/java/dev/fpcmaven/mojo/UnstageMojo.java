package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.PrefixChoice;
import dev.fpcmaven.goal.UnstageGoal;
import dev.fpcmaven.maven.project.MavenModule;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Removes what fpc:stage installed under a prefix, except files that have been changed since. */
@Mojo(name = "unstage", threadSafe = true)
public final class UnstageMojo extends ModuleMojo {
    /** The prefix that fpc:stage was given. */
    @Parameter(property = "fpc.prefix")
    private String prefix;

    @Override
    Goal goal(MavenModule module) {
        return new UnstageGoal(
                new PrefixChoice(given(prefix), Path.of(module.maven().session().getExecutionRootDirectory())));
    }
}
