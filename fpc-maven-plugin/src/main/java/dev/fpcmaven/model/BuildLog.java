package dev.fpcmaven.model;

/** Where a build speaks to its user. Implementations may be called from several threads. */
public interface BuildLog {
    void debug(String line);

    void info(String line);

    void warn(String line);

    void error(String line);
}
