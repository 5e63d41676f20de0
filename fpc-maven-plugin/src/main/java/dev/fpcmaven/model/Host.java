package dev.fpcmaven.model;

import java.io.File;

/** The kind of system that Maven runs on. */
public enum Host {
    WINDOWS,
    MACOS,
    /** Or another Unix. */
    LINUX;

    public static final Host CURRENT =
            File.separatorChar == '\\' ? WINDOWS : System.getProperty("os.name").startsWith("Mac") ? MACOS : LINUX;

    public static boolean isWindows() {
        return CURRENT == WINDOWS;
    }

    /** The advice that fits this machine. */
    public static String advice(String onWindows, String onMacos, String elsewhere) {
        return switch (CURRENT) {
            case WINDOWS -> onWindows;
            case MACOS -> onMacos;
            case LINUX -> elsewhere;
        };
    }

    /** Advice that names a Debian package, or nothing where there can be none. */
    public static String onDebian(String advice) {
        return advice("", "", advice);
    }
}
