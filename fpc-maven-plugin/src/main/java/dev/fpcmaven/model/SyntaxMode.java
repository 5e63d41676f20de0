package dev.fpcmaven.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The dialect of a source that has no {@code $mode} directive. */
public enum SyntaxMode {
    OBJFPC,
    FPC,
    DELPHI,
    DELPHIUNICODE,
    TP,
    MACPAS,
    ISO,
    EXTENDEDPASCAL;

    public static Optional<SyntaxMode> of(String text) {
        return Arrays.stream(values())
                .filter(mode -> mode.name().equalsIgnoreCase(text.strip()))
                .findFirst();
    }

    public static SyntaxMode parse(String text) {
        return of(text).orElseThrow(() ->
                new BuildException("<mode> is '" + text + "'. It must be one of " + Arrays.toString(values()) + "."));
    }

    /** The conditional symbol that the compiler defines in this mode. */
    public Optional<String> symbol() {
        return this == FPC ? Optional.empty() : Optional.of("FPC_" + (this == DELPHIUNICODE ? DELPHI : this).name());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** As in Lazarus, but for the dialects that imitate other compilers. */
    public boolean hasLongStringsByDefault() {
        return this != TP && this != ISO && this != EXTENDEDPASCAL && this != MACPAS;
    }
}
