package dev.fpcmaven.module;

import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The Maven project that a module is: all that a goal may ask of Maven, or hand to it. */
public interface Project {
    Coordinates coordinates();

    ModuleFolders folders();

    /** The POM's {@code <name>}. */
    String name();

    /** What the names of its archives start with. */
    String finalName();

    /** Reads the module from the POM, and finds its compiler. */
    PascalModule read() throws IOException;

    /** The source folders, for a look that should not cost a whole {@link #read}. */
    List<Path> sourceFolders();

    void addSourceRoot(Path folder);

    /** The test folders that other plugins have added. */
    List<Path> addedTestRoots();

    List<ResourceFolder> resources();

    List<ResourceFolder> testResources();

    /** The value of a property for a template, as Maven's filtering gives it. */
    Optional<String> property(String name);

    ResolvedDependencies dependencies();

    Dependents dependents();

    void setArtifact(Path jar);

    void attach(String extension, String classifier, Path archive);
}
