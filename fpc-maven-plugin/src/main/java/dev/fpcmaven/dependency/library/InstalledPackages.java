package dev.fpcmaven.dependency.library;

import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.util.List;

/** The packages on this machine that {@code <lazarusPackages>} name. */
public interface InstalledPackages {
    /** Libraries for those of these packages, and of what they require, that have not been asked for before. */
    List<Library> newLibraries(List<String> names) throws IOException;

    /** What these packages add to the options of whatever requires them, such as the define {@code LCL}. */
    Settings usage(List<String> names) throws IOException;
}
