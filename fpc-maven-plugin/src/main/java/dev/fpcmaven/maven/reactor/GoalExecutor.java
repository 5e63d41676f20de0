package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** Runs Maven goals inside this Maven run. */
public record GoalExecutor(MavenSession session, LifecycleExecutor lifecycle, BuildPluginManager plugins) {
    public static boolean is(MojoExecution execution, String goal) {
        return Projects.PLUGIN.equals(execution.getPlugin().getKey()) && goal.equals(execution.getGoal());
    }

    /** What these phases and goals come to for a project. */
    public List<MojoExecution> plan(MavenProject project, List<String> tasks) {
        return within(
                project,
                () -> lifecycle
                        .calculateExecutionPlan(session, tasks.toArray(String[]::new))
                        .getMojoExecutions());
    }

    public void run(MavenProject project, List<MojoExecution> executions) {
        within(project, () -> {
            for (MojoExecution execution : executions) {
                plugins.executeMojo(session, execution);
            }
            return executions;
        });
    }

    <T> T within(MavenProject project, Callable<T> work) {
        MavenProject before = session.getCurrentProject();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        session.setCurrentProject(project);
        if (project.getClassRealm() != null) {
            Thread.currentThread().setContextClassLoader(project.getClassRealm());
        }
        try {
            return work.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            String more = e instanceof MojoFailureException failure && failure.getLongMessage() != null
                    ? "\n" + failure.getLongMessage()
                    : "";
            throw new BuildException((e.getMessage() + more).strip(), e);
        } finally {
            Thread.currentThread().setContextClassLoader(loader);
            session.setCurrentProject(before);
        }
    }
}
