package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.Examples;
import dev.fpcmaven.toolchain.CommandWords;
import dev.fpcmaven.toolchain.RunnerCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds a program or an example, and runs it. */
public final class RunGoal implements Goal {
    private final Request request;
    private Optional<Launch> launch = Optional.empty();

    /**
     * What to run, and how.
     *
     * @param wholeReactor whether the goal was named on the command line, and so visits every module
     * @param reactorHasProgram whether any module of the run is a program
     */
    public record Request(
            Optional<String> program,
            String arguments,
            Optional<String> runner,
            Path directory,
            Examples examples,
            boolean wholeReactor,
            boolean reactorHasProgram) {}

    public RunGoal(Request request) {
        this.request = request;
    }

    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) {
        return !(request.wholeReactor() && project.dependents().includeProgram());
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        TargetBuild target = build.targets().stream()
                .filter(each -> !each.spec().toolset().isCross())
                .findFirst()
                .orElse(build.targets().get(0));
        boolean cross = target.toolset().isCross();
        if (cross
                && request.runner()
                        .filter(text -> RunnerCommand.covers(text, target.toolset()))
                        .isEmpty()) {
            throw new BuildException(
                    "A program for " + target.target()
                            + " does not run here by itself. Name what runs it, as in -Dfpc.runner=wine, or pass -Dfpc.runner=auto for wine or qemu.");
        }
        List<Path> programs = programs(target);
        if (!programs.isEmpty()) {
            List<String> runner = cross
                    ? RunnerCommand.parse(
                            request.runner().orElseThrow(),
                            target.toolset(),
                            request.directory(),
                            build.folders().root())
                    : List.of();
            List<String> arguments = CommandWords.of(request.arguments());
            if (target.target().isWindows()
                    && KnownCompilers.DROPS_QUOTES_ON_WINDOWS.holdsFor(
                            target.toolset().compiler().version())
                    && arguments.stream().anyMatch(word -> word.contains("\""))) {
                build.log()
                        .warn(
                                "The program will not get the double quotes in its arguments: on Windows, this version of Free Pascal drops them from ParamStr");
            }
            launch = Optional.of(Launch.of(programs, request.program(), runner, arguments, request.directory()));
        } else if (!request.reactorHasProgram() && !build.project().dependents().exist()) {
            throw new BuildException("There is nothing to run: the packaging is "
                    + build.module().packaging() + ". Use fpc-program, or name an example with -Dfpc.program.");
        }
    }

    /** A program may run for hours, and the module can be built again meanwhile. */
    @Override
    public void afterUnlocking() throws IOException {
        if (launch.isPresent()) {
            launch.get().run();
        }
    }

    private List<Path> programs(TargetBuild target) throws IOException {
        List<Path> programs = new ArrayList<>();
        if (target.module().packaging() == Packaging.PROGRAM) {
            BuildResult built = target.compiled();
            target.provideResources(built);
            programs.addAll(built.binaries().values());
        }
        boolean elsewhere = request.program()
                .filter(name -> programs.stream().noneMatch(file -> Launch.isNamed(file, name)))
                .isPresent();
        if (elsewhere && Files.isDirectory(request.examples().folder())) {
            programs.addAll(request.examples().build(target).binaries().values());
        }
        return programs;
    }
}
