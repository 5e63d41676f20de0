package dev.fpcmaven.engine;

import dev.fpcmaven.io.NativeText;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * How to go about a build.
 *
 * @param force compile everything, whatever is up to date or cached
 * @param dryRun stage the sources and print the commands, without running them
 * @param oneProcess build each program as {@code fpc -B} does, and take no shortcut
 * @param timestamp the moment that {@code $I %DATE%} and its kin give; the present if absent
 */
public record BuildOptions(
        boolean failOnWarning,
        boolean force,
        boolean dryRun,
        boolean oneProcess,
        Optional<Instant> timestamp,
        Map<String, String> environment) {

    public BuildOptions(
            boolean failOnWarning,
            boolean force,
            boolean dryRun,
            Optional<Instant> timestamp,
            Map<String, String> environment) {
        this(failOnWarning, force, dryRun, false, timestamp, environment);
    }

    public static BuildOptions defaults() {
        return new BuildOptions(false, false, false, Optional.empty(), NativeText.environment());
    }

    public BuildOptions failingOnWarning(boolean fail) {
        return new BuildOptions(fail, force, dryRun, oneProcess, timestamp, environment);
    }

    public BuildOptions inOneProcess() {
        return new BuildOptions(failOnWarning, force, dryRun, true, timestamp, environment);
    }

    /** A dependency's warnings fail nothing, and it is built in one process only if it needs to be. */
    public BuildOptions forDependencies() {
        return new BuildOptions(false, force, dryRun, false, timestamp, environment);
    }
}
