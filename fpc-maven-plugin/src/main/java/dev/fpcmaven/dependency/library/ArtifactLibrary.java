package dev.fpcmaven.dependency.library;

import dev.fpcmaven.engine.api.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A library that is a Maven module. */
public interface ArtifactLibrary extends Library {
    Dependency dependency();

    /** Its static and shared libraries for the target, by name. */
    Map<String, Path> nativeLibraries() throws IOException;

    BuiltModule.Resources resources();

    @Override
    default Origin origin() {
        return dependency().origin();
    }

    @Override
    default String describe() {
        return dependency().describe();
    }
}
