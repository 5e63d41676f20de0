package dev.fpcmaven.engine.api;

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
 * @param timestamp the moment that {@code $I %DATE%} and its kin give, if not the start of the run
 */
public record BuildOptions(
        boolean failOnWarning,
        boolean force,
        boolean dryRun,
        boolean oneProcess,
        Optional<Instant> timestamp,
        Surroundings surroundings) {
    /** What is the same for every build of a run. */
    public record Surroundings(Instant start, Map<String, String> environment) {
        public static Surroundings now() {
            return new Surroundings(Instant.now(), NativeText.environment());
        }
    }

    /** For a build that stands by itself, such as that of a tool. */
    public static BuildOptions defaults() {
        return new BuildOptions(false, false, false, false, Optional.empty(), Surroundings.now());
    }

    public Map<String, String> environment() {
        return surroundings.environment();
    }

    public BuildOptions failingOnWarning(boolean fail) {
        return new BuildOptions(fail, force, dryRun, oneProcess, timestamp, surroundings);
    }

    public BuildOptions at(Optional<Instant> moment) {
        return new BuildOptions(failOnWarning, force, dryRun, oneProcess, moment, surroundings);
    }

    public BuildOptions inOneProcess() {
        return new BuildOptions(failOnWarning, force, dryRun, true, timestamp, surroundings);
    }

    /** A dependency's warnings fail nothing, and it is built in one process only if it needs to be. */
    public BuildOptions forDependencies() {
        return new BuildOptions(false, force, dryRun, false, timestamp, surroundings);
    }
}
