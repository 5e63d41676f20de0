package dev.fpcmaven.compiler;

import dev.fpcmaven.model.BuildException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that the build takes for granted about the compiler's files and messages, each with the versions for which that
 * has been seen to hold. A compiler that lacks the first two is {@linkplain #isKnown unknown}, and takes no shortcut.
 *
 * <p>3.2.3 is what the branch that leads to 3.2.4 calls itself, and 3.3.1 is the development branch.
 *
 * <p>Three readers are not listed, because they check their own results on any version: those of the compiler's list of
 * symbols and folders, of heaptrc's report, and of the RTL's Makefile.
 */
public enum KnownCompilers {
    /** The numbers and forms of {@link CompilerMessages}, and of the {@link CompilerTrace} of what was loaded. */
    MESSAGES("3.2.2", "3.2.3", "3.2.4", "3.3.1"),

    /** The lists in a {@code .ppu}, which {@code PpuFile} reads and {@code PpuEditor} mends. */
    PPU_LISTS("3.2.2", "3.2.3", "3.2.4", "3.3.1"),

    /** The entries of a {@code .ppu}, from which a {@code PpuSurface} is made. For any other version the whole file counts. */
    PPU_SURFACE("3.2.2", "3.2.3", "3.2.4"),

    /** A unit that was compiled with {@code -Ur} accepts another build of a unit that it uses, if the interface is the same. */
    ACCEPTS_OTHER_BUILDS("3.2.2", "3.2.3", "3.2.4"),

    /** A program on Windows never sees a double quote in its arguments. Later versions read two as one. */
    DROPS_QUOTES_ON_WINDOWS("3.2.2", "3.2.3", "3.2.4"),

    /** The {@code LinkScript}. For any other version the compiler runs the linker itself. */
    LINK_SCRIPT("3.2.2", "3.2.3", "3.2.4", "3.3.1");

    /** Those that a library may have published units for. Older plugins took older compilers. */
    public static final List<String> PUBLISHED_FOR = List.of("3.0.4", "3.2.0", "3.2.2", "3.2.3", "3.2.4", "3.3.1");

    private static final String OLDEST = "3.2.2";

    @SuppressWarnings("ImmutableEnumChecker") // It cannot be changed.
    private final Set<String> versions;

    KnownCompilers(String... versions) {
        this.versions = Set.of(versions);
    }

    public boolean holdsFor(String version) {
        return versions.contains(version);
    }

    /** Whether the compiler with this {@code FPC_FULLVERSION} has strings of several lines, and {@code $NAMESPACES}. */
    public static boolean hasNewerSyntax(String fullVersion) {
        return fullVersion.matches("\\d{5,6}") && Integer.parseInt(fullVersion) >= 30301;
    }

    /** Whether the build can check what this version has done, as each shortcut needs. */
    public static boolean isKnown(String version) {
        return MESSAGES.holdsFor(version) && PPU_LISTS.holdsFor(version);
    }

    /** The format that a known version names at the start of a {@code .ppu}. */
    public static String ppuFormatOf(String version) {
        return version.startsWith("3.2.") ? "207" : "208";
    }

    public static boolean isTooOld(String version) {
        return Arrays.compare(numbersOf(version), numbersOf(OLDEST)) < 0;
    }

    public static void refuseIfTooOld(FpcCompiler compiler) {
        if (isTooOld(compiler.version())) {
            throw new BuildException(
                    "The plugin needs Free Pascal " + OLDEST + " or newer, and " + compiler.executable()
                            + " is " + compiler.version()
                            + ". Install a newer one, and name it with -Dfpc.executable or a toolchain of type fpc.");
        }
    }

    private static int[] numbersOf(String version) {
        return Stream.of(version.split("\\.", -1)).mapToInt(Integer::parseInt).toArray();
    }
}
