package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Building for Windows with one property, from a clean cache. */
class NewTargetIT {
    private static final String WINDOWS = "-Dfpc.target=" + Win64.TARGET;
    private static final String BUILDING = "Building the run-time library for " + Win64.TARGET;

    @TempDir
    Path temporary;

    @Test
    void aToolchainSurvivesAKilledBuildAndIsMadeOnceByTwoAtATime() throws IOException, InterruptedException {
        Project first = Project.copyOf("json-for-any-target", temporary);
        Project second = first.beside("second").copy("json-for-any-target");
        Path before = Files.createFile(temporary.resolve("before"));
        try (Background killed = new Background(first.command("compile", WINDOWS), temporary.resolve("killed.log"))) {
            killed.await(
                    "the toolchain begun",
                    () -> killed.output().contains(BUILDING)
                            && killed.process().descendants().findAny().isPresent());
        }

        String logs;
        try (Background one = testAndRun(first);
                Background other = testAndRun(second)) {
            assertThat(List.of(one.success(), other.success()))
                    .allSatisfy(log ->
                            assertThat(log).contains("Tests run: 1, Failures: 0, Errors: 0", "x86_64 Win64 4.5"));
            logs = one.output() + other.output();
        }

        assertThat(logs).containsOnlyOnce(BUILDING);
        assertThat(Command.run(temporary, "find", FclWorkload.SOURCES, BareMachine.installation(), "-newer", before)
                        .success())
                .as("what was written into the installation")
                .isEmpty();
    }

    @Test
    void anLclProgramStartsUnderWine() {
        Project gui = Project.in(temporary)
                .pom("fpc-program")
                .configure("<lazarusPackages><package>LCL</package></lazarusPackages>")
                .write()
                .source("app.lpr", """
                        program app; {$APPTYPE CONSOLE} uses Interfaces, Forms, StdCtrls, Windows;
                        var Form: TForm; Button: TButton; Kind: array[0..31] of Char;
                        begin
                          Application.Initialize;
                          Application.CreateForm(TForm, Form);
                          Button := TButton.Create(Form);
                          Button.Parent := Form;
                          Form.Show;
                          Application.ProcessMessages;
                          GetClassName(Button.Handle, Kind, SizeOf(Kind));
                          WriteLn(PChar(Kind), ' ', IsWindowVisible(Button.Handle))
                        end.""");

        gui.mvn("compile", WINDOWS);

        assertThat(Win64.run(gui.path("target/bin/x86_64-win64/app.exe"))).isEqualTo("Button TRUE");
    }

    @Test
    void withoutTheCompilersSourcesTheirPackageIsNamed() {
        Project project = Project.copyOf("json-for-any-target", temporary);

        assertThat(BareMachine.withoutSources(project.command("compile", WINDOWS))
                        .failure())
                .contains(
                        "has no run-time library for x86_64-win64",
                        "install the package fpc-source",
                        "-Dfpc.compilerSources");
    }

    private Background testAndRun(Project project) throws IOException {
        return new Background(
                Win64.withWine(project.command("test", "fpc:run", WINDOWS, "-Dfpc.runner=auto")),
                project.path("maven.log"));
    }
}
