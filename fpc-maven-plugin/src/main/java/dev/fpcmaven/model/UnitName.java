package dev.fpcmaven.model;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A unit's name. Like Pascal it is blind to letter case, and it remembers how it was spelled. */
public final class UnitName implements Comparable<UnitName> {
    private final String spelling;
    private final String lowerCase;

    private UnitName(String spelling) {
        this.spelling = spelling;
        this.lowerCase = spelling.toLowerCase(Locale.ROOT);
    }

    public static UnitName of(String spelling) {
        return new UnitName(spelling);
    }

    /** The unit that a source or {@code .ppu} file of this name holds. */
    public static UnitName ofFile(Path file) {
        return ofFileName(String.valueOf(file.getFileName()));
    }

    public static UnitName ofFileName(String name) {
        int dot = name.lastIndexOf('.');
        return new UnitName(dot < 0 ? name : name.substring(0, dot));
    }

    public String lowerCase() {
        return lowerCase;
    }

    /** The one spelling of the compiled file that the compiler finds however a {@code uses} clause spells the unit. */
    public String ppuFileName() {
        return lowerCase + ".ppu";
    }

    @Override
    public int compareTo(UnitName other) {
        return lowerCase.compareTo(other.lowerCase);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UnitName name && lowerCase.equals(name.lowerCase);
    }

    @Override
    public int hashCode() {
        return lowerCase.hashCode();
    }

    @Override
    public String toString() {
        return spelling;
    }
}
