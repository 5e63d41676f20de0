package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.RunGoal;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.module.output.Examples;
import java.io.File;
import java.util.List;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Builds a program and runs it, with Maven's standard input and output, and fails unless it succeeds. In a reactor, a
 * module that a program depends on is only built.
 */
@Mojo(name = "run", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class RunMojo extends ModuleMojo {
    /** The program or example to run, if there is more than one. */
    @Parameter(property = "fpc.program")
    private String program;

    /**
     * The program's arguments, separated by spaces. Single or double quotes keep words together.
     *
     * <pre>{@code
     * <args>--port 8080 "My Shop"</args>
     * }</pre>
     */
    @Parameter(property = "fpc.args")
    private String args;

    /**
     * The command that runs another target's programs on this machine, such as wine. auto picks wine or qemu.
     * {target} and {cpu} in it stand for the target and its processor.
     *
     * <pre>{@code
     * <runner>qemu-aarch64 -L /opt/sysroot</runner>
     * }</pre>
     */
    @Parameter(property = "fpc.runner")
    private String runner;

    /** The folder that the program runs in. */
    @Parameter(property = "fpc.workingDirectory", defaultValue = "${project.basedir}")
    private File workingDirectory;

    /** The folder with the examples. */
    @Parameter(defaultValue = Examples.DEFAULT_FOLDER)
    private String examplesDirectory;

    /**
     * Examples to leave out, as Ant patterns from their folder.
     *
     * <pre>{@code
     * <exampleExcludes>
     *   <exclude>needs-database</exclude>
     * </exampleExcludes>
     * }</pre>
     */
    @Parameter
    private List<String> exampleExcludes = List.of();

    @Override
    Goal goal(MavenModule module) {
        return new RunGoal(new RunGoal.Request(
                given(program),
                given(args).orElse(""),
                given(runner),
                workingDirectory.toPath(),
                new Examples(module.folders().resolve(examplesDirectory), given(exampleExcludes)),
                module.maven().execution().getSource() == MojoExecution.Source.CLI,
                module.maven().session().getProjects().stream().anyMatch(Projects::isProgram)));
    }
}
