package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.WholeSources;
import dev.fpcmaven.goal.ReactorRun;
import dev.fpcmaven.goal.TestProject;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.toolchain.RunnerCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Projects and runs for other targets. */
final class CrossBuilds {
    private CrossBuilds() {}

    /** All tests name the same sources, and so share each cross compiler. */
    static ReactorRun to(String target) {
        ReactorRun run = ReactorRun.withoutCache();
        run.options = TestProject.setting(Setting.TARGET, target)
                .with(Setting.COMPILER_SOURCES, List.of(String.valueOf(WholeSources.folder())));
        run.runner = Optional.of("auto");
        return run;
    }

    static ReactorRun to(String target, Setting setting, Object value) {
        ReactorRun run = to(target);
        run.options = run.options.with(setting, List.of(value.toString()));
        return run;
    }

    static TestProject program(Path folder) {
        return new TestProject(folder.resolve("app"), Packaging.PROGRAM);
    }

    /** A program that prints from a second thread, and so needs the C library. */
    static TestProject threaded(Path folder) {
        return program(folder).source("app.pas", """
                program app; uses cthreads;
                function Work(data: Pointer): PtrInt; begin WriteLn('in a thread'); Flush(Output); Result := 0 end;
                begin WaitForThreadTerminate(BeginThread(@Work), 0) end.""");
    }

    /** Builds, and gives what {@code fpc:run} would print. */
    static String output(ReactorRun run, TestProject project, String program) {
        List<String> command = new ArrayList<>();
        run.run(project, "default-cli", "run", builder -> {
            TargetBuild target = builder.targets().get(0);
            target.compiled();
            command.addAll(target.toolset().isCross() ? RunnerCommand.parse("auto", target.toolset()) : List.of());
            command.add(target.layout().binaries().resolve(program).toString());
        });
        return project.execute(command.toArray(String[]::new));
    }
}
