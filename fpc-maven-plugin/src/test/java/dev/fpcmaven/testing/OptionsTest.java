package dev.fpcmaven.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.testing.report.Tally;
import dev.fpcmaven.testing.report.TestCase;
import dev.fpcmaven.testing.run.ForkCount;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.testing.run.TestFilter;
import dev.fpcmaven.toolchain.RunnerCommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    private static final TestCase TEST =
            new TestCase(0, 0, 0, "Shop.CartTests", "TCartTest", "TestAdd", List.of("Fast"), 0);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TCart*#TestAdd                  | true
            tcarttest                       | true
            TCart                           | false
            Shop.CartTests                  | true
            Shop.*.TCart?est#Test*          | true
            Fast                            | true
            *#TestRemove                    | false
            *#TestRemove+TestAdd            | true
            TOther , TCartTest              | true
            !TOther                         | true
            TCart*,!#TestAdd                | false
            !**/Shop.CartTests              | false
            **/*Tests.java                  | true
            shop/*Tests.pas#TestAdd         | true
            web/**                          | true
            web\\shop\\TCartTest           | true
            other/*Tests                    | false
            web/*Tests                      | false
            %regex[web/.*Cart.*#Test.dd]    | true
            %regex[.*Cart.*#TestRemove]     | false
            """)
    void aFilterMatchesAsSurefiresDoes(String filter, boolean accepted) {
        assertThat(TestFilter.parse(filter)
                        .knowing(
                                Map.of(UnitName.of(TEST.unit()), Path.of("tests/web/shop/Shop.CartTests.pas")),
                                List.of(Path.of("tests")))
                        .test(TEST))
                .isEqualTo(accepted);
    }

    @ParameterizedTest
    @CsvSource({"2,2", "0,1", "1C,4", "1.5c,6", ".1C,1"})
    void aForkCountMayBeAMultipleOfTheProcessors(String text, int forks) {
        assertThat(ForkCount.parse(text, 4)).isEqualTo(forks);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1.5", "many", "99999999999999999999", "300C"})
    void anyOtherForkCountIsRefused(String text) {
        assertThatThrownBy(() -> ForkCount.parse(text, 4))
                .isInstanceOf(BuildException.class)
                .hasMessageContaining("forkCount is");
    }

    @Test
    void aRunnerIsSplitIntoWordsWithoutAShell() {
        Toolset target = new Toolset(TestModule.COMPILER, Target.parse("aarch64-linux"), BuildMode.RELEASE, List.of());
        Path root = Path.of("").toAbsolutePath();

        assertThat(RunnerCommand.parse("env 'A=b c' $HOME qemu-{cpu} /{target}", target, root))
                .containsExactly(
                        Executables.require("env", "coreutils").toString(),
                        "A=b c",
                        "$HOME",
                        "qemu-aarch64",
                        "/aarch64-linux");
        assertThatThrownBy(() -> RunnerCommand.parse("env 'open", target, root))
                .hasMessageContaining("is never closed");
        assertThatThrownBy(() -> RunnerCommand.parse("no-such-runner", target, root))
                .hasMessageContaining("'no-such-runner', which was not found");
    }

    @Test
    void badValuesAreRefusedByName() {
        assertThatThrownBy(() -> TestFilter.parse("A#b#c")).hasMessageContaining("-Dtest holds 'A#b#c'");
        assertThatThrownBy(() -> TestFilter.parse("%regex[(]")).hasMessageContaining("-Dtest holds");
        assertThatThrownBy(() -> options(-1, 0)).hasMessageContaining("fpc.testTimeout");
        assertThatThrownBy(() -> options(1, 101)).hasMessageContaining("fpc.coverage.minimum");
    }

    @Test
    void sourcesWithoutATestOrTooLittleCoverageFailEvenWhenFailuresAreIgnored() {
        Expectations lenient = new Expectations(TestFilter.ALL, TestModule.ALONE, true, true, true);
        TestRun.Verdict none = new TestRun.Verdict(new Tally(0, 0, 0, 0), Optional.empty());
        TestRun.Verdict thin = new TestRun.Verdict(new Tally(1, 1, 0, 0), Optional.of("too little"));
        RecordingLog log = new RecordingLog();

        assertThatThrownBy(() -> lenient.check(List.of(none), Path.of("reports"), log))
                .hasMessageContaining("hold no FPCUnit test");
        assertThatThrownBy(() -> lenient.check(List.of(none, thin), Path.of("reports"), log))
                .hasMessage("too little");
        new Expectations(TestFilter.ALL, TestModule.ALONE, true, false, false)
                .check(List.of(none), Path.of("reports"), log);
        assertThat(log.lines()).endsWith("[INFO] No tests to run.");
    }

    private static RunOptions options(int timeout, double minimum) {
        return new RunOptions(
                TestFilter.ALL,
                Path.of("."),
                Map.of(),
                List.of(),
                List.of(),
                Duration.ofSeconds(timeout),
                1,
                false,
                Optional.of(minimum),
                0,
                Optional.empty(),
                List.of(),
                Optional.empty());
    }
}
