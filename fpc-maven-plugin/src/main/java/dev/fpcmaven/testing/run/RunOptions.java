package dev.fpcmaven.testing.run;

import dev.fpcmaven.model.BuildException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How to run tests.
 *
 * @param environment what is added to Maven's own
 * @param launcher the words before the program's own, such as {@code wine}
 * @param arguments for a project's own test program
 * @param timeout for each test; zero for none
 * @param coverage the percentage of lines that must run, if coverage is measured at all
 * @param reruns how many more times a test that fails is tried
 * @param echo takes each line that tests print, if those are to be shown
 * @param debugger the command that the test program is to run under, with the terminal
 * @param programFolder the folder of the module in which the test program is to seem to lie
 */
public record RunOptions(
        TestFilter filter,
        Path workingDirectory,
        Map<String, String> environment,
        List<String> launcher,
        List<String> arguments,
        Duration timeout,
        int forks,
        boolean leaks,
        Optional<Double> coverage,
        int reruns,
        Optional<Consumer<String>> echo,
        List<String> debugger,
        Optional<Path> programFolder) {
    public RunOptions {
        if (timeout.isNegative()) {
            throw new BuildException("fpc.testTimeout is negative. Give a number of seconds, or 0 for no limit.");
        }
        if (coverage.filter(minimum -> !(minimum >= 0 && minimum <= 100)).isPresent()) {
            throw new BuildException(
                    "fpc.coverage.minimum is " + coverage.get() + ". Give a percentage from 0 to 100.");
        }
        environment.forEach((name, value) -> {
            if (!name.matches("[^=\0]+") || value.contains("\0")) {
                throw new BuildException("<environmentVariables> holds '" + name + "', which no system can pass on.");
            }
        });
    }

    /** These options for a program that another one runs, and that valgrind therefore cannot. */
    public RunOptions through(List<String> command) {
        return new RunOptions(
                filter,
                workingDirectory,
                environment,
                command,
                arguments,
                timeout,
                forks,
                leaks,
                Optional.empty(),
                reruns,
                echo,
                debugger,
                programFolder);
    }

    /** These options for a process whose output is of no interest. */
    public RunOptions quiet() {
        return new RunOptions(
                filter,
                workingDirectory,
                environment,
                launcher,
                arguments,
                timeout,
                forks,
                leaks,
                coverage,
                reruns,
                Optional.empty(),
                List.of(),
                programFolder);
    }

    /** These options for one process under a debugger, with no time limit. */
    public RunOptions under(List<String> command) {
        return new RunOptions(
                filter,
                workingDirectory,
                environment,
                launcher,
                arguments,
                Duration.ZERO,
                1,
                leaks,
                Optional.empty(),
                0,
                echo,
                command,
                programFolder);
    }

    public boolean isDebugging() {
        return !debugger.isEmpty();
    }

    /** For all tests, one at a time, with nothing measured and no time limit. */
    public static RunOptions usual(Path workingDirectory, Map<String, String> environment) {
        return new RunOptions(
                TestFilter.ALL,
                workingDirectory,
                environment,
                List.of(),
                List.of(),
                Duration.ZERO,
                1,
                false,
                Optional.empty(),
                0,
                Optional.empty(),
                List.of(),
                Optional.empty());
    }
}
