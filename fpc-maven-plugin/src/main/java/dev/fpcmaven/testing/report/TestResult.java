package dev.fpcmaven.testing.report;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one test went. Without a problem, it passed.
 *
 * @param otherFailures those of its other runs: before it passed, or after it first failed
 */
public record TestResult(
        TestCase test,
        Duration time,
        Optional<Problem> problem,
        List<Excerpt> output,
        List<Excerpt> errorOutput,
        List<TestResult> otherFailures) {
    public static TestResult of(TestCase test, Problem problem) {
        return new TestResult(test, Duration.ZERO, Optional.of(problem), List.of(), List.of(), List.of());
    }

    public static TestResult passed(TestCase test) {
        return new TestResult(test, Duration.ZERO, Optional.empty(), List.of(), List.of(), List.of());
    }

    public TestResult with(Problem another) {
        return new TestResult(
                test,
                time,
                Optional.of(problem.map(first -> first.or(another)).orElse(another)),
                output,
                errorOutput,
                otherFailures);
    }

    public TestResult longerBy(Duration more) {
        return new TestResult(test, time.plus(more), problem, output, errorOutput, otherFailures);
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
                        .toList(),
                otherFailures);
    }

    public boolean hasFailed() {
        return problem.isPresent() && !is(Problem.Kind.SKIPPED);
    }

    /** This failure, and another run of the test. One that is skipped proves nothing. */
    public TestResult thenAgain(TestResult again) {
        if (again.problem.isEmpty()) {
            return new TestResult(
                    test,
                    again.time,
                    again.problem,
                    again.output,
                    again.errorOutput,
                    Stream.concat(Stream.of(this), otherFailures.stream()).toList());
        }
        return again.hasFailed()
                ? new TestResult(
                        test,
                        time,
                        problem,
                        output,
                        errorOutput,
                        Stream.concat(otherFailures.stream(), Stream.of(again)).toList())
                : this;
    }

    boolean isFlaky() {
        return problem.isEmpty() && !otherFailures.isEmpty();
    }

    boolean is(Problem.Kind kind) {
        return problem.filter(present -> present.kind() == kind).isPresent();
    }
}
