package dev.fpcmaven.module;

import dev.fpcmaven.dependency.ProgramFolder;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.resources.MoFile;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SortedMap;

/** A module's resources and translations. */
public record ModuleResources(Project project) {
    /** By their paths from the program's folder. */
    public SortedMap<String, Content> main() throws IOException {
        SortedMap<String, Content> files = ResourceFolder.contents(project.resources(), project.inputs());
        Path translations = project.folders().root().resolve("src/main/po");
        MoFile.ofFolder(translations, project.inputs()).forEach((name, content) -> {
            if (files.put(name, content) != null) {
                throw new BuildException(name + " is both a resource and made from a file in " + translations
                        + ". Delete the resource.");
            }
        });
        return files;
    }

    /** What tests find beside their program: the module's own, and over those its test resources. */
    public SortedMap<String, Content> forTests() throws IOException {
        SortedMap<String, Content> files = main();
        files.putAll(ResourceFolder.contents(project.testResources(), project.inputs()));
        return files;
    }

    /** Puts the resources beside the binaries of a build, and removes those that are gone. */
    public SortedMap<String, Content> provide(BuildResult built) throws IOException {
        SortedMap<String, Content> files = main();
        ProgramFolder.placeResources(files, built);
        return files;
    }
}
