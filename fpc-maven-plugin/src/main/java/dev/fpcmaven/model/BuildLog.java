package dev.fpcmaven.model;

import java.util.function.Consumer;

/** Where a build speaks to its user. Implementations may be called from several threads. */
public interface BuildLog {
    void debug(String line);

    void info(String line);

    void warn(String line);

    void error(String line);

    /** A log whose news say what they are about. */
    default BuildLog about(String subject) {
        return to(this::debug, line -> info(subject + ": " + line), this::warn, this::error);
    }

    /** A log that is heard only with {@code -X}. */
    default BuildLog quiet() {
        return to(this::debug, this::debug, this::debug, this::debug);
    }

    /** A log that hands each level's lines to a consumer. */
    static BuildLog to(Consumer<String> debug, Consumer<String> info, Consumer<String> warn, Consumer<String> error) {
        return new BuildLog() {
            @Override
            public void debug(String line) {
                debug.accept(line);
            }

            @Override
            public void info(String line) {
                info.accept(line);
            }

            @Override
            public void warn(String line) {
                warn.accept(line);
            }

            @Override
            public void error(String line) {
                error.accept(line);
            }
        };
    }
}
