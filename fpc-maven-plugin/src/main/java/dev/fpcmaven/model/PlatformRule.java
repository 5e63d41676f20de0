package dev.fpcmaven.model;

/**
 * Settings that count only for some targets.
 *
 * @param target comma-separated {@link PlatformName}s, of which one must match; none with a leading {@code !} may
 */
public record PlatformRule(String target, Settings settings) {
    public PlatformRule {
        for (String word : words(target)) {
            platform(word);
        }
    }

    public boolean matches(Target candidate) {
        boolean named = false;
        boolean onlyNegations = true;
        for (String word : words(target)) {
            boolean matches = platform(word).matches(candidate);
            if (!word.startsWith("!")) {
                onlyNegations = false;
                named |= matches;
            } else if (matches) {
                return false;
            }
        }
        return named || onlyNegations;
    }

    private static String[] words(String target) {
        return target.strip().split("\\s*,\\s*", -1);
    }

    private static PlatformName platform(String word) {
        return PlatformName.of(word.startsWith("!") ? word.substring(1) : word)
                .orElseThrow(
                        () -> new BuildException(
                                "A <platform> has the <target> '" + word + "'. Name an OS"
                                        + " (linux, win64), a family (unix, windows), a CPU (x86_64) or a whole target (x86_64-win64)."));
    }
}
