package dev.fpcmaven.testing.report;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How one test went. Without a problem, it passed. */
public record TestResult(
        TestCase test, Duration time, Optional<Problem> problem, List<Excerpt> output, List<Excerpt> errorOutput) {
    public static TestResult of(TestCase test, Problem problem) {
        return new TestResult(test, Duration.ZERO, Optional.of(problem), List.of(), List.of());
    }

    public static TestResult passed(TestCase test) {
        return new TestResult(test, Duration.ZERO, Optional.empty(), List.of(), List.of());
    }

    public TestResult with(Problem another) {
        return new TestResult(
                test, time, Optional.of(problem.map(first -> first.or(another)).orElse(another)), output, errorOutput);
    }

    public TestResult longerBy(Duration more) {
        return new TestResult(test, time.plus(more), problem, output, errorOutput);
    }

    /** With what a process printed under this number added. */
    public TestResult withOutput(ProcessExit process, int number) {
        return new TestResult(
                test,
                time,
                problem,
                Stream.concat(output.stream(), process.output().of(number).stream())
                        .toList(),
                Stream.concat(errorOutput.stream(), process.errorOutput().of(number).stream())
                        .toList());
    }

    boolean is(Problem.Kind kind) {
        return problem.filter(present -> present.kind() == kind).isPresent();
    }
}
