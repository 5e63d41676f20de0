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
 * @param timestamp the moment that {@code $I %DATE%} and its kin give; the present if absent
 */
public record BuildOptions(
        boolean failOnWarning,
        boolean force,
        boolean dryRun,
        Optional<Instant> timestamp,
        Map<String, String> environment) {

    public static BuildOptions defaults() {
        return new BuildOptions(false, false, false, Optional.empty(), NativeText.environment());
    }

    public BuildOptions failingOnWarning(boolean fail) {
        return new BuildOptions(fail, force, dryRun, timestamp, environment);
    }
}
