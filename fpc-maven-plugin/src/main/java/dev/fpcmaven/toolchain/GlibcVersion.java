package dev.fpcmaven.toolchain;

import dev.fpcmaven.model.BuildException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A version of the GNU C library. */
public record GlibcVersion(List<Integer> numbers) implements Comparable<GlibcVersion> {
    public static Optional<GlibcVersion> of(String text) {
        return Optional.of(text)
                .filter(version -> version.matches("\\d{1,4}(\\.\\d{1,4}){1,2}"))
                .map(version -> new GlibcVersion(Stream.of(version.split("\\.", -1))
                        .map(Integer::valueOf)
                        .toList()));
    }

    /** The value of {@code maxGlibc}. */
    public static GlibcVersion parse(String text) {
        return of(text).orElseThrow(() ->
                new BuildException("maxGlibc is '" + text + "'. Write a version of glibc, such as 2.28."));
    }

    @Override
    public int compareTo(GlibcVersion other) {
        return Arrays.compare(padded(), other.padded());
    }

    @Override
    public String toString() {
        return numbers.stream().map(Object::toString).collect(Collectors.joining("."));
    }

    private int[] padded() {
        return Arrays.copyOf(numbers.stream().mapToInt(Integer::intValue).toArray(), 3);
    }
}
