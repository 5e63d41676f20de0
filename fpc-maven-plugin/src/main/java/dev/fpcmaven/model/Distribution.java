package dev.fpcmaven.model;

import java.util.Locale;

/** The form in which a library is published. */
public enum Distribution {
    SOURCE,
    UNITS,
    BOTH;

    public static Distribution parse(String text) {
        for (Distribution distribution : values()) {
            if (distribution.name().equalsIgnoreCase(text.strip())) {
                return distribution;
            }
        }
        throw new BuildException("<distribution> is '" + text + "'. It must be source, units or both.");
    }

    public boolean hasSources() {
        return this != UNITS;
    }

    public boolean hasUnits() {
        return this != SOURCE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
