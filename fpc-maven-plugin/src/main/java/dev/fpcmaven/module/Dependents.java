package dev.fpcmaven.module;

import java.io.IOException;
import java.nio.file.Path;

/** The modules of this Maven run that depend on a module. */
public interface Dependents {
    boolean exist();

    boolean includeProgram();

    /** Whether they could not resolve the module unless the running goal built it, as when it is named alone. */
    boolean areWaiting();

    /** Lets them resolve the module before it is packaged. */
    void offer() throws IOException;

    /** Tells them where its programs are, as {@code fpc.bin.<artifactId>}. */
    void announce(Path binaries);
}
