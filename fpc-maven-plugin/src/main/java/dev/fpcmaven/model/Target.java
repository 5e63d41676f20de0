package dev.fpcmaven.model;

import java.util.Locale;

/** A processor and an operating system, in the compiler's words: {@code x86_64-linux}. */
public record Target(String cpu, String os) {
    /** A target that no folder is named after, for looking at all of a module's files alike. */
    public static final Target ANY = new Target("any", "any");

    public static Target parse(String text) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split("-", -1);
        if (parts.length != 2 || !PlatformName.isCpu(parts[0]) || !PlatformName.isOs(parts[1])) {
            throw new BuildException("'" + text + "' is not a Free Pascal target. Write <cpu>-<os>, such as"
                    + " x86_64-linux, x86_64-win64, i386-win32 or aarch64-darwin.");
        }
        return new Target(parts[0], parts[1]);
    }

    public boolean isWindows() {
        return PlatformName.belongs(os, "windows");
    }

    public boolean isUnix() {
        return PlatformName.belongs(os, "unix");
    }

    public boolean isLinux() {
        return os.equals("linux");
    }

    public boolean isMacos() {
        return os.equals("darwin");
    }

    /** The name of a program's file. */
    public String programName(Object name) {
        return name + (isWindows() ? ".exe" : "");
    }

    @Override
    public String toString() {
        return cpu + "-" + os;
    }
}
