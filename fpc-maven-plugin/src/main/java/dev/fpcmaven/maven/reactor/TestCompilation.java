package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.maven.Projects;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Compiles tests by running the executions of {@code test} with {@code skipTests}, since only those know the tests' settings. */
public record TestCompilation(GoalExecutor goals, MavenProject project) {
    private static final Pattern GOES_ON_TO_TEST =
            Pattern.compile("test|prepare-package|package|(pre-|post-)?integration-test|verify|install|deploy");

    public void run() {
        if (Projects.tasksOf(goals.session()).stream().noneMatch(GOES_ON_TO_TEST.asMatchPredicate())) {
            goals.run(
                    project,
                    goals.plan(project, List.of("test")).stream()
                            .filter(planned -> GoalExecutor.is(planned, "test"))
                            .map(TestCompilation::withoutRunning)
                            .toList());
        }
    }

    private static MojoExecution withoutRunning(MojoExecution planned) {
        Xpp3Dom configuration = new Xpp3Dom(planned.getConfiguration());
        configuration.getChild("skipTests").setValue("true");
        planned.setConfiguration(configuration);
        return planned;
    }
}
