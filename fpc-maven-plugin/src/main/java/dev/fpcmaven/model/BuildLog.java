package dev.fpcmaven.model;

/** Where a build speaks to its user. Implementations may be called from several threads. */
public interface BuildLog {
    void debug(String line);

    void info(String line);

    void warn(String line);

    void error(String line);

    /** A log whose news say what they are about. */
    default BuildLog about(String subject) {
        BuildLog log = this;
        return new BuildLog() {
            @Override
            public void debug(String line) {
                log.debug(line);
            }

            @Override
            public void info(String line) {
                log.info(subject + ": " + line);
            }

            @Override
            public void warn(String line) {
                log.warn(line);
            }

            @Override
            public void error(String line) {
                log.error(line);
            }
        };
    }
}
