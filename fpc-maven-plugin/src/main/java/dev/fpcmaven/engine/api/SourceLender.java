package dev.fpcmaven.engine.api;

import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.model.ModuleSpec;
import java.io.IOException;

/** Something that has compiled units, and the sources that they came from. */
public interface SourceLender {
    /** Does something with its sources, which stay as they are for that long. */
    <T> T withSources(IoFunction<ModuleSpec, T> work) throws IOException;
}
