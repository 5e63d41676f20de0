package dev.fpcmaven.module;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.OwnedFiles;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.resources.MoFile;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/** A module's resources and translations. */
public record ModuleResources(Project project) {
    /** By their paths from the program's folder. */
    public SortedMap<String, Content> main() throws IOException {
        SortedMap<String, Content> files = readExisting(project.resources());
        Path translations = project.folders().root().resolve("src/main/po");
        if (Files.isDirectory(translations)) {
            MoFile.ofFolder(translations).forEach((name, content) -> {
                if (files.put(name, content) != null) {
                    throw new BuildException(name + " is both a resource and made from a file in " + translations
                            + ". Delete the resource.");
                }
            });
        }
        return files;
    }

    /** What tests find beside their program: the module's own, and over those its test resources. */
    public SortedMap<String, Content> forTests() throws IOException {
        SortedMap<String, Content> files = main();
        files.putAll(readExisting(project.testResources()));
        return files;
    }

    /** Puts the resources beside the binaries of a build, and removes those that are gone. */
    public SortedMap<String, Content> provide(BuildResult built, OutputLayout layout) throws IOException {
        SortedMap<String, Content> files = main();
        for (Path binary : built.binaries().values()) {
            String name = FileTrees.name(binary);
            if (files.containsKey(name) || !files.subMap(name + "/", name + "0").isEmpty()) {
                throw new BuildException(
                        "The resource " + name + " has the name of a program beside it. Rename one of them.");
            }
        }
        beside(layout).sync(files);
        return files;
    }

    static OwnedFiles beside(OutputLayout layout) {
        return new OwnedFiles(layout.binaries(), layout.work().resolve("resources.list"));
    }

    private static SortedMap<String, Content> readExisting(List<ResourceFolder> folders) throws IOException {
        return ResourceFolder.contents(folders.stream()
                .filter(folder -> Files.isDirectory(folder.directory()))
                .toList());
    }
}
