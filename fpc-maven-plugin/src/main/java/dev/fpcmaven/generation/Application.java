package dev.fpcmaven.generation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a program carries in the {@code .res} file of its own name, and in its bundle on macOS.
 *
 * @param manifest the options of its Windows manifest
 */
public record Application(
        Optional<Version> version,
        Optional<Path> icon,
        Optional<Map<String, String>> manifest,
        List<Embedded> resources,
        Bundle bundle) {
    /**
     * Its {@code .app} folder on macOS.
     *
     * @param wanted absent where that is to depend on whether the program is graphical
     */
    public record Bundle(Optional<Boolean> wanted, Optional<String> identifier) {
        public static final Bundle DEFAULT = new Bundle(Optional.empty(), Optional.empty());
    }

    /**
     * Version information. Its numbers are the project's, unless the strings have a {@code FileVersion}.
     *
     * @param language four hexadecimal digits, as is the code page
     */
    public record Version(Map<String, String> strings, String language, String codePage, List<String> flags) {
        public static final String US_ENGLISH = "0409";
        public static final String WESTERN = "04E4";
    }

    /** Whether all that it states is about the bundle, so that a program needs no {@code .res} file for it. */
    public boolean isOnlyBundle() {
        return !bundle.equals(Bundle.DEFAULT)
                && icon.isEmpty()
                && manifest.isEmpty()
                && resources.isEmpty()
                && version.stream().allMatch(given -> given.strings().isEmpty());
    }

    /** A file that the program finds under a name and a type, such as RCDATA. */
    public record Embedded(String name, String type, Path file) {}
}
