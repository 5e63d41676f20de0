package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.reactor.GoalExecutor;
import dev.fpcmaven.maven.reactor.WatchLoop;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.lifecycle.internal.LifecycleDependencyResolver;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Builds the project, then rebuilds the affected modules whenever a file is saved, until Ctrl-C. */
@Mojo(name = "watch", aggregator = true, requiresDirectInvocation = true, threadSafe = true)
public final class WatchMojo extends AbstractMojo {
    /** Run the tests after each rebuild. */
    @Parameter(property = "fpc.watch.tests", defaultValue = "false")
    private boolean tests;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Inject
    private LifecycleExecutor lifecycle;

    @Inject
    private BuildPluginManager plugins;

    @Inject
    private LifecycleDependencyResolver resolver;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (Sessions.handedOver(session, execution, plugins)) {
            return;
        }
        GoalExecutor goals = new GoalExecutor(session, lifecycle, plugins);
        Reporting.run(new WatchLoop(goals, resolver, tests ? "test" : "compile", Reporting.logOf(getLog()))::run);
    }
}
