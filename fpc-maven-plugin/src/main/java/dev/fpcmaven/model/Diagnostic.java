package dev.fpcmaven.model;

import java.nio.file.Path;
import java.util.Optional;

/**
 * One message of the compiler or the linker.
 *
 * @param code the compiler's number for the message, which no translation changes; 0 if it has none
 */
public record Diagnostic(Severity severity, Optional<Position> position, int code, String text) {
    /** How bad it is. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    /** A place in a file. Line and column count from 1, and are 0 when unknown. */
    public record Position(Path file, int line, int column) {
        @Override
        public String toString() {
            return line == 0 ? file + ":" : file + ":[" + line + (column == 0 ? "" : "," + column) + "]";
        }
    }

    public Diagnostic in(Path file) {
        return new Diagnostic(severity, position.map(at -> new Position(file, at.line(), at.column())), code, text);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    public void report(BuildLog log) {
        switch (severity) {
            case ERROR -> log.error(toString());
            case WARNING -> log.warn(toString());
            case NOTE -> log.info(toString());
        }
    }

    /** Maven's {@code file:[line,column] text}, which IDEs and CI servers turn into links. */
    @Override
    public String toString() {
        return position.map(at -> at + " ").orElse("") + text;
    }
}
