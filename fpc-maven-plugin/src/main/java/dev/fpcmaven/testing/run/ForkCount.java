package dev.fpcmaven.testing.run;

import dev.fpcmaven.model.BuildException;
import java.util.Locale;

/** Surefire's {@code forkCount}. */
public final class ForkCount {
    private static final int LIMIT = 1024;

    private ForkCount() {}

    /** A number, or a multiple of the processors such as {@code 1.5C}. Tests cannot run inside Maven, so 0 is 1. */
    public static int parse(String text, int processors) {
        String count = text.strip().toUpperCase(Locale.ROOT);
        if (count.matches("\\d+|\\d*\\.?\\d+C")) {
            double forks = Double.parseDouble(count.replace("C", "")) * (count.endsWith("C") ? processors : 1);
            if (forks <= LIMIT) {
                return Math.max(1, (int) forks);
            }
        }
        throw new BuildException("forkCount is '" + text + "'. Give a number of processes up to " + LIMIT
                + ", such as 2, or a number for each processor, such as 1C.");
    }
}
