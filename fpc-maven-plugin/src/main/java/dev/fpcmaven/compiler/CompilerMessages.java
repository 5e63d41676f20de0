package dev.fpcmaven.compiler;

import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.model.Diagnostic;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what the compiler printed under {@code -vewbq}, and leaves out what only repeats that it failed. */
public final class CompilerMessages {
    public static final int INCLUDE_NOT_FOUND = 2013;
    public static final int OBJECT_NOT_FOUND = 9011;
    public static final int RESOURCE_NOT_FOUND = 9031;
    public static final int UNIT_NOT_FOUND = 10022;

    private static final Pattern MESSAGE = Pattern.compile(
            "(?:(.+?)\\((\\d{1,9})(?:,(\\d{1,9}))?\\) +|(\\S.*?):? +)??(Fatal|Error|Warning|Note|Hint): (?:\\((\\d{1,9})\\) )?(.*)");
    private static final Set<Integer> ECHOES = Set.of(1018, 10026);

    private CompilerMessages() {}

    /** Files are as the compiler named them, relative to the folder that it ran in. */
    public static List<Diagnostic> parse(ChildProcess.Outcome outcome, Path folder) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        for (String line : outcome.output().lines().map(String::strip).toList()) {
            if (line.isEmpty() || line.endsWith("returned an error exitcode") || line.matches("\\(\\d+\\) .*")) {
                continue;
            }
            Matcher message = MESSAGE.matcher(line);
            if (message.matches() && (message.group(4) == null || message.group(6) != null)) {
                int code = number(message.group(6));
                if (!ECHOES.contains(code)) {
                    diagnostics.add(new Diagnostic(
                            severity(message.group(5)), position(message, folder), code, message.group(7)));
                }
            } else if (!line.contains("contains output sections; did you forget -T?")) {
                // The linker and the resource compiler have no form of their own.
                Diagnostic.Severity severity =
                        outcome.exitCode() == 0 ? Diagnostic.Severity.NOTE : Diagnostic.Severity.ERROR;
                diagnostics.add(new Diagnostic(severity, Optional.empty(), 0, line));
            }
        }
        return diagnostics;
    }

    /** Whether the compiler itself broke, rather than the source. */
    public static boolean showCrash(int exitCode, List<Diagnostic> diagnostics) {
        return exitCode != 0
                && (diagnostics.stream().noneMatch(diagnostic -> diagnostic.isError() && diagnostic.code() != 0)
                        || diagnostics.stream()
                                .anyMatch(diagnostic -> diagnostic.code() == 1026
                                        || diagnostic.text().startsWith("Internal error")
                                        || diagnostic.text().contains("raised exception internally")));
    }

    private static Optional<Diagnostic.Position> position(Matcher message, Path folder) {
        try {
            return Optional.ofNullable(message.group(1))
                    .map(file -> new Diagnostic.Position(
                            folder.resolve(file).normalize(), number(message.group(2)), number(message.group(3))));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Diagnostic.Severity severity(String word) {
        return switch (word) {
            case "Fatal", "Error" -> Diagnostic.Severity.ERROR;
            case "Warning" -> Diagnostic.Severity.WARNING;
            default -> Diagnostic.Severity.NOTE;
        };
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
