package dev.fpcmaven.toolchain;

import dev.fpcmaven.compiler.binary.ElfFile;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The oldest glibc that a program or a shared library can start with.
 *
 * @param symbols those that need exactly that version
 */
public record GlibcNeed(GlibcVersion version, List<String> symbols) {
    private static final int MOST_SYMBOLS_TO_NAME = 5;

    /** Empty if it needs none, as a program that uses no C library does. */
    public static Optional<GlibcNeed> of(Path binary) throws IOException {
        List<GlibcNeed> needs = new ArrayList<>();
        ElfFile.read(binary)
                .ifPresent(file -> file.versionsNeeded()
                        .forEach((name, symbols) -> GlibcVersion.of(
                                        name.replaceFirst("^GLIBC_", "").replace("ABI_DT_RELR", "2.36"))
                                .ifPresent(version -> needs.add(new GlibcNeed(version, symbols)))));
        return needs.stream().max(Comparator.comparing(GlibcNeed::version));
    }

    /** Fails if one of the files needs a newer glibc. */
    public static void requireAtMost(GlibcVersion most, Collection<Path> binaries) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path binary : binaries) {
            of(binary)
                    .filter(need -> need.version.compareTo(most) > 0)
                    .ifPresent(need -> lines.add(FileTrees.name(binary) + " needs " + need + "."));
        }
        if (!lines.isEmpty()) {
            throw new BuildException(String.join("\n", lines) + "\nmaxGlibc allows " + most
                    + ". Link against a copy of an older system with -Dfpc.sysroot, or build on one.");
        }
    }

    @Override
    public String toString() {
        return "glibc " + version
                + (symbols.isEmpty()
                        ? ""
                        : ", for "
                                + symbols.stream()
                                        .sorted()
                                        .limit(MOST_SYMBOLS_TO_NAME)
                                        .collect(Collectors.joining(", "))
                                + (symbols.size() > MOST_SYMBOLS_TO_NAME ? " and more" : ""));
    }
}
