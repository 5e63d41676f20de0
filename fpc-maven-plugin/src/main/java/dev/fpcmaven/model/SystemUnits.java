package dev.fpcmaven.model;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The compiler's best-known units that only one family of systems has. */
public final class SystemUnits {
    private static final Map<String, Set<String>> BY_SYSTEM = Map.of(
            "windows",
            Set.of(
                    "windows",
                    "messages",
                    "activex",
                    "comobj",
                    "shellapi",
                    "shlobj",
                    "winsock",
                    "winsock2",
                    "wininet",
                    "commctrl",
                    "commdlg",
                    "mmsystem",
                    "winspool",
                    "windirs",
                    "jwawindows",
                    "winapi"),
            "unix",
            Set.of(
                    "baseunix",
                    "unix",
                    "unixtype",
                    "unixutil",
                    "cthreads",
                    "cwstring",
                    "clocale",
                    "termio",
                    "dl",
                    "syscall"),
            "darwin",
            Set.of("macosall", "cocoaall"));

    private SystemUnits() {}

    /** The {@link PlatformName} of the systems that have the unit. */
    public static Optional<String> systemOf(UnitName unit) {
        String name = unit.lowerCase().replaceFirst("^winapi\\..*", "winapi");
        return BY_SYSTEM.entrySet().stream()
                .filter(system -> system.getValue().contains(name))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
