package dev.fpcmaven.testing.report;

import dev.fpcmaven.testing.coverage.LineTable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a test process ended, and what it printed.
 *
 * @param overdue the time limit, if the process was stopped for passing it
 * @param debugged whether it was a debugger, whose exit code says nothing of the program's
 */
public record ProcessExit(
        int exitCode,
        Optional<Duration> overdue,
        boolean debugged,
        Duration time,
        CapturedOutput output,
        CapturedOutput errorOutput) {
    private static final Pattern ADDRESS = Pattern.compile("(?m)(?:^ +| at )\\$(\\p{XDigit}{8,16})\\b");
    private static final Pattern FRAME = Pattern.compile(" +\\$\\p{XDigit}{8,16}\\b.*");
    private static final int LINES_QUOTED = 8;
    private static final int LONGEST_LINE = 300;

    public boolean isClean() {
        return exitCode == 0 && overdue.isEmpty();
    }

    /**
     * This ending as the error of whatever was going on.
     *
     * @param when such as "in this test"
     * @param test the number that the last output went under
     */
    public Problem asProblem(String when, int test, LineTable lines) throws IOException {
        String words = lastOf(errorOutput.of(test));
        if (words.isBlank()) {
            words = lastOf(output.of(test));
        }
        List<Long> calls = ADDRESS.matcher(words)
                .results()
                .map(address -> Long.parseUnsignedLong(address.group(1), 16))
                .toList();
        List<String> said = words.lines()
                .filter(line -> !line.isBlank() && !FRAME.matcher(line).matches())
                .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + " [...]" : line)
                .toList();
        String quote = said.isEmpty()
                ? ""
                : " Its last output:\n"
                        + String.join("\n", said.subList(Math.max(0, said.size() - LINES_QUOTED), said.size()));
        return new Problem(
                Problem.Kind.ERROR,
                overdue.isPresent() ? "Timeout" : "Exit",
                describe(when) + quote,
                lines.callsAt(calls));
    }

    private String describe(String when) {
        if (debugged) {
            return "The program ended, or the debugger was left, " + when + ".";
        }
        if (overdue.isPresent()) {
            return "The process was stopped after " + overdue.get().toSeconds() + " s " + when
                    + ". If it needs longer, raise fpc.testTimeout.";
        }
        String meaning = switch (exitCode) {
            case 0 -> " (a call of Halt)";
            case 134 -> " (aborted)";
            case 137 -> " (killed, perhaps for lack of memory)";
            case 139, 202, 216, 0xC0000005, 0xC00000FD -> " (a stack overflow or an access violation)";
            case 217 -> " (an unhandled exception)";
            default -> "";
        };
        return "The process ended with exit code " + exitCode + meaning + " " + when + ".";
    }

    private static String lastOf(List<Excerpt> excerpts) throws IOException {
        return excerpts.isEmpty() ? "" : excerpts.get(excerpts.size() - 1).text();
    }
}
