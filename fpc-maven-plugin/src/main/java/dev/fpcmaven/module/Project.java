package dev.fpcmaven.module;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.upstream.Network;
import dev.fpcmaven.upstream.Pin;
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

    /** Reads the module as the running goal is to see it, and finds its compiler. It may be a variant. */
    PascalModule read() throws IOException;

    /** Reads the module as it ships, whatever the running goal's execution says. */
    PascalModule readShipped() throws IOException;

    /** What the POM tells any goal to read, whether or not that goal runs. */
    DeclaredInputs declaredInputs() throws IOException;

    /** Is told of all that is read for the module. */
    InputRecord inputs();

    /** The source folders, for a look that should not cost a whole {@link #read}. */
    List<Path> sourceFolders();

    void addSourceRoot(Path folder);

    /** What its programs are to carry in their {@code .res} files. */
    Optional<Application> application();

    /** The sources that are to be fetched into the module's folder, if the POM names some. */
    Optional<Pin> upstream();

    Network network();

    /** Whether its sources may include the {@code .inc} files among its resources, as those are once filtered. */
    boolean includesResources();

    /** The name of the unit that is to stand for the whole library. */
    Optional<String> packageUnit();

    List<ResourceFolder> resources();

    List<ResourceFolder> testResources();

    /** The value of a property for a template, as Maven's filtering gives it. */
    Optional<String> property(String name);

    /** A property as the command line or a POM writes it, with no other filled into it. */
    Optional<String> declaredValue(String name);

    /** The folders and settings of its tests, as the usual run of them has those. */
    Settings sharedTests();

    /** Tells other plugins where its sources are, and where the programs are that they may run. */
    void prepareForOtherPlugins(BuildLog log) throws IOException;

    ResolvedDependencies dependencies();

    Dependents dependents();

    void setArtifact(Path jar);

    void attach(String extension, String classifier, Path archive);
}
