package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.goal.Launch;
import dev.fpcmaven.maven.Examples;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectResources;
import dev.fpcmaven.maven.reactor.Reactor;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Builds a program and runs it, with Maven's standard input and output, and fails unless it succeeds. In a reactor, a
 * module that a program depends on is only built.
 */
@Mojo(name = "run", requiresDependencyResolution = ResolutionScope.COMPILE, threadSafe = true)
public final class RunMojo extends ModuleMojo {
    /** The program or example to run, if there is more than one. */
    @Parameter(property = "fpc.program")
    private String program;

    /** The program's arguments, separated by spaces. Single or double quotes keep words together. */
    @Parameter(property = "fpc.args")
    private String args;

    /** The command that runs a program of another target, such as wine. */
    @Parameter(property = "fpc.runner")
    private String runner;

    /** The folder that the program runs in. */
    @Parameter(property = "fpc.workingDirectory", defaultValue = "${project.basedir}")
    private File workingDirectory;

    /** The folder with the examples. */
    @Parameter(defaultValue = Examples.DEFAULT_FOLDER)
    private String examplesDirectory;

    /** Examples to leave out, as Ant patterns from their folder. */
    @Parameter
    private List<String> exampleExcludes = List.of();

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    private Optional<Launch> launch = Optional.empty();

    @Override
    void execute(PascalModule module) throws IOException {
        Reactor reactor = new Reactor(module);
        reactor.serveDependents();
        if (execution.getSource() == MojoExecution.Source.CLI && reactor.servesProgram()) {
            return;
        }
        Toolset toolset = module.toolsets().stream()
                .filter(each -> !each.isCross())
                .findFirst()
                .orElse(module.toolsets().get(0));
        if (toolset.isCross() && given(runner).isEmpty()) {
            throw new BuildException("A program for " + toolset.target()
                    + " does not run here by itself. Name what runs it, as in -Dfpc.runner=wine.");
        }
        List<Path> programs = programs(module, toolset);
        if (!programs.isEmpty()) {
            List<String> through = toolset.isCross() ? Launch.words(runner) : List.of();
            launch = Optional.of(Launch.of(
                    programs,
                    given(program),
                    through,
                    Launch.words(given(args).orElse("")),
                    workingDirectory.toPath()));
        } else if (module.session().getProjects().stream()
                        .noneMatch(other -> Packaging.PROGRAM.toString().equals(other.getPackaging()))
                && !reactor.hasDependents()) {
            throw new BuildException("There is nothing to run: the packaging is " + module.packaging()
                    + ". Use fpc-program, or name an example with -Dfpc.program.");
        }
    }

    /** A program may run for hours, and the module can be built again meanwhile. */
    @Override
    void afterBuild() throws IOException {
        if (launch.isPresent()) {
            launch.get().run();
        }
    }

    private List<Path> programs(PascalModule module, Toolset toolset) throws IOException {
        List<Path> programs = new ArrayList<>();
        if (module.packaging() == Packaging.PROGRAM) {
            BuildResult built = module.compiled(toolset);
            ProjectResources.provide(module, built, module.layout(toolset));
            programs.addAll(built.binaries().values());
        }
        Path examples = module.folders().resolve(examplesDirectory);
        if (given(program).isPresent()
                && programs.stream().noneMatch(file -> Launch.isNamed(file, program))
                && Files.isDirectory(examples)) {
            programs.addAll(new Examples(module, examples, exampleExcludes)
                    .build(toolset)
                    .binaries()
                    .values());
        }
        return programs;
    }
}
