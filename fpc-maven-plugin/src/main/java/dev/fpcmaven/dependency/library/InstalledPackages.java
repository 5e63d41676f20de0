package dev.fpcmaven.dependency.library;

import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The packages on this machine that {@code <lazarusPackages>} name. */
public interface InstalledPackages {
    /** Libraries for those of these packages, and of what they require, that have not been asked for before. */
    List<Library> newLibraries(List<String> names) throws IOException;

    /** What these packages add to the options of whatever requires them, such as the define {@code LCL}. */
    Settings usage(List<String> names) throws IOException;

    /** Which package to list for a unit that is missing, if one has it. */
    Optional<String> explainMissing(UnitName unit);

    /** Their source and include folders, and the defines that they pass on. */
    Settings sources(List<String> names) throws IOException;
}
