package dev.fpcmaven.compiler;

import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.Diagnostic;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the compiler printed under {@code -vewbq}, in whichever language it speaks. Messages are told by their
 * numbers.
 *
 * @param labels the words that start a warning, a note and a hint. Any other word starts an error
 */
public record CompilerMessages(Map<String, Diagnostic.Severity> labels) {
    public static final CompilerMessages ENGLISH = new CompilerMessages(Map.of(
            "Warning",
            Diagnostic.Severity.WARNING,
            "Note",
            Diagnostic.Severity.NOTE,
            "Hint",
            Diagnostic.Severity.NOTE));

    public static final int INCLUDE_NOT_FOUND = 2013;
    public static final int OBJECT_NOT_FOUND = 9011;

    public static final int RESOURCE_NOT_FOUND = 9031;
    public static final int UNIT_NOT_FOUND = 10022;

    private static final int ABORTED = 1018;
    private static final int EXCEPTION = 1026;
    private static final int COUNT_OF_ERRORS = 10026;
    private static final int USERS_WARNING = 2024;

    private static final String POSITION = "(?:(.+?)\\((\\d{1,9})(?:,(\\d{1,9}))?\\) +|(\\S.*?):? +)??";
    /** 3.3.1 adds this under {@code -Se}. It also cuts a long translated label short, with its colon. */
    private static final String AS_ERROR = "(?:\\(treated as error\\) )?";

    private static final Pattern NUMBERED = Pattern.compile(
            "(?:(.+?)\\((\\d{1,9})(?:,(\\d{1,9}))?\\) +|(\\S*[./]\\S*?):? +)??([^\\s\\d():./][^\\d():./]{0,24}?)(?: ?:)? "
                    + AS_ERROR + "\\((\\d{1,9})\\) (.*)");
    private static final Pattern ENGLISH_LABEL =
            Pattern.compile(POSITION + "(Fatal|Error|Warning|Note|Hint): " + AS_ERROR + "(?:\\((\\d{1,9})\\) )?(.*)");

    /** What a run of the compiler said. */
    public record Report(int exitCode, List<Diagnostic> diagnostics, boolean countedErrors) {
        /** Whether the compiler itself broke, rather than the source. */
        public boolean showsCrash() {
            return exitCode != 0
                    && ((!countedErrors
                                    && diagnostics.stream()
                                            .noneMatch(diagnostic -> diagnostic.isError() && diagnostic.code() != 0))
                            || diagnostics.stream().anyMatch(CompilerMessages::isOfCrash));
        }

        /** Whether it failed with warnings, notes or hints alone, as {@code -Se} can ask. */
        public boolean failedWithoutError() {
            return exitCode != 0 && countedErrors && diagnostics.stream().noneMatch(Diagnostic::isError);
        }
    }

    /** Makes a compiler that does not speak English give one message of each kind. */
    public static CompilerMessages learn(List<String> compiler, Path folder) throws IOException {
        FileWrites.writeString(
                folder.resolve("labels.pas"),
                "unit labels;\n{$warning w}\n{$note n}\n{$hint h}\ninterface implementation end.");
        List<String> command = new ArrayList<>(compiler);
        command.addAll(List.of("-l-", "-v0", "-vewnhq", "-Se50", "-FU.", "labels.pas"));
        Map<String, Diagnostic.Severity> labels = new HashMap<>(ENGLISH.labels);
        for (String line : ChildProcess.runKeeping(new ProcessBuilder(command).directory(folder.toFile()), any -> true)
                .output()
                .lines()
                .toList()) {
            Matcher message = NUMBERED.matcher(line.strip());
            int code = message.matches() ? number(message.group(6)) : 0;
            if (code >= USERS_WARNING && code <= USERS_WARNING + 2) {
                labels.put(
                        message.group(5),
                        code == USERS_WARNING ? Diagnostic.Severity.WARNING : Diagnostic.Severity.NOTE);
            }
        }
        return new CompilerMessages(labels);
    }

    /** Files are as the compiler named them, relative to the folder that it ran in. What only repeats that it failed is left out. */
    public Report parse(ChildProcess.Outcome outcome, Path folder) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        boolean countedErrors = false;
        for (String line : outcome.output().lines().map(String::strip).toList()) {
            if (line.isEmpty() || line.endsWith("returned an error exitcode") || CompilerTrace.isTrace(line)) {
                continue;
            }
            Matcher message = labels.equals(ENGLISH.labels) ? ENGLISH_LABEL.matcher(line) : NUMBERED.matcher(line);
            if (message.matches() && (message.group(4) == null || message.group(6) != null)) {
                int code = number(message.group(6));
                countedErrors |= code == COUNT_OF_ERRORS;
                if (code != ABORTED && code != COUNT_OF_ERRORS) {
                    diagnostics.add(new Diagnostic(
                            labels.getOrDefault(message.group(5), Diagnostic.Severity.ERROR),
                            position(message, folder),
                            code,
                            message.group(7)));
                }
            } else if (!line.contains("contains output sections; did you forget -T?")) {
                // The linker and the resource compiler have no form of their own.
                diagnostics.add(new Diagnostic(
                        outcome.exitCode() == 0 ? Diagnostic.Severity.NOTE : Diagnostic.Severity.ERROR,
                        Optional.empty(),
                        0,
                        line));
            }
        }
        return new Report(outcome.exitCode(), diagnostics, countedErrors);
    }

    /** An internal error has no number, and is never translated. */
    private static boolean isOfCrash(Diagnostic diagnostic) {
        return diagnostic.code() == EXCEPTION
                || diagnostic.text().matches("(.*: )?Internal error \\d+")
                || diagnostic.text().contains("raised exception internally");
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

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
