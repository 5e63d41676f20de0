package dev.fpcmaven.model;

import java.nio.file.Path;
import java.util.Optional;

/** Which Lazarus, and which of its widgetsets, {@code <lazarusPackages>} come from. */
public record LazarusChoice(Optional<Path> directory, Optional<String> widgetset) {
    public static final LazarusChoice DEFAULT = new LazarusChoice(Optional.empty(), Optional.empty());

    public LazarusChoice {
        if (widgetset.isPresent() && !widgetset.get().matches("\\w+")) {
            throw new BuildException("<widgetset> is '" + widgetset.get()
                    + "'. Name one of the LCL's, such as gtk2, qt5, win32, cocoa or nogui.");
        }
    }
}
