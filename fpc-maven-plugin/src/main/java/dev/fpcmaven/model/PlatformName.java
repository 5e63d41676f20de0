package dev.fpcmaven.model;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * A word that stands for some targets: an OS, an OS family, a CPU or a whole {@code <cpu>-<os>}. Source folders and
 * {@code <platform>} rules are named with these.
 *
 * @param cpu the processor, or empty for any
 * @param os the system or family, or empty for any
 */
public record PlatformName(String cpu, String os) {
    private static final Set<String> WINDOWS = words("win32 win64 wince");
    private static final Set<String> BSD = words("freebsd netbsd openbsd dragonfly darwin ios iphonesim");
    private static final Set<String> OTHER_UNIX = words("linux android solaris aix haiku beos");
    private static final Set<String> OTHER_SYSTEMS = words("amiga aros atari embedded emx freertos gba go32v2"
            + " macosclassic morphos msdos nativent nds netware netwlibc os2 palmos symbian watcom wdosx wii win16"
            + " amstradcpc human68k msxdos ps1 sinclairql zxspectrum");
    private static final Set<String> WASI = words("wasi wasip1 wasip1threads wasip2");

    /** An emulator has folders of these names, for any target. So they name a platform only within a whole {@code <cpu>-<os>}. */
    private static final Set<String> OLD_MACHINES = words("amstradcpc human68k msxdos ps1 sinclairql zxspectrum z80");

    private static final Set<String> FAMILIES = words("unix bsd win windows");
    private static final Set<String> CPUS = words("x86_64 i386 i8086 aarch64 arm avr loongarch64 m68k mips mipsel"
            + " mips64 mips64el powerpc powerpc64 riscv32 riscv64 sparc sparc64 wasm32 xtensa z80");

    /** The platform that the word names, if it names one. */
    public static Optional<PlatformName> of(String word) {
        String name = word.toLowerCase(Locale.ROOT);
        if (isCpu(name)) {
            return Optional.of(new PlatformName(name, ""));
        }
        int dash = name.indexOf('-');
        String cpu = dash < 0 ? "" : name.substring(0, dash);
        String os = name.substring(dash + 1);
        return (dash < 0 || isCpu(cpu)) && (isOs(os) || FAMILIES.contains(os))
                ? Optional.of(new PlatformName(cpu, os))
                : Optional.empty();
    }

    /** The platform that a source folder is for, if it is named after one. */
    public static Optional<PlatformName> ofFolder(String name) {
        return of(name).filter(any -> !OLD_MACHINES.contains(name.toLowerCase(Locale.ROOT)));
    }

    public boolean matches(Target target) {
        return (cpu.isEmpty() || cpu.equals(target.cpu())) && (os.isEmpty() || belongs(target.os(), os));
    }

    /** How closely this pins the system down, from 0 (not at all) to 3 (one system). */
    public int osPrecision() {
        if (os.isEmpty()) {
            return 0;
        }
        return os.equals("bsd") || os.equals("wasi") ? 2 : FAMILIES.contains(os) ? 1 : 3;
    }

    static boolean isCpu(String name) {
        return CPUS.contains(name);
    }

    static boolean isOs(String name) {
        return belongs(name, "windows") || belongs(name, "unix") || WASI.contains(name) || OTHER_SYSTEMS.contains(name);
    }

    static boolean belongs(String os, String systemOrFamily) {
        return switch (systemOrFamily) {
            case "win", "windows" -> WINDOWS.contains(os);
            case "bsd" -> BSD.contains(os);
            case "wasi" -> WASI.contains(os);
            case "unix" -> BSD.contains(os) || OTHER_UNIX.contains(os);
            default -> os.equals(systemOrFamily);
        };
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
