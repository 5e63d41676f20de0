package dev.fpcmaven.maven;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.OwnedFiles;
import dev.fpcmaven.maven.project.Filtering;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.resources.MoFile;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.maven.model.Resource;

/** A module's resources and translations. */
public final class ProjectResources {
    private ProjectResources() {}

    /** By their paths from the program's folder. */
    public static SortedMap<String, Content> of(PascalModule module) throws IOException {
        SortedMap<String, Content> files = readExisting(module, module.project().getResources());
        Path translations = module.folders().root().resolve("src/main/po");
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
    public static SortedMap<String, Content> forTests(PascalModule module) throws IOException {
        SortedMap<String, Content> files = of(module);
        files.putAll(readExisting(module, module.project().getTestResources()));
        return files;
    }

    /** The files of {@code <extraFiles>}, whose folders must exist. */
    static SortedMap<String, Content> extra(PascalModule module, List<Resource> resources) throws IOException {
        for (Resource resource : resources) {
            if (resource.getDirectory() == null
                    || !Files.isDirectory(module.folders().resolve(resource.getDirectory()))) {
                throw new BuildException("Each of <extraFiles> needs a <directory> that is a folder, and "
                        + Objects.requireNonNullElse(resource.getDirectory(), "one has none, or it") + " is not one.");
            }
        }
        return read(module, resources);
    }

    /** Puts the resources beside the binaries of a build, and removes those that are gone. */
    public static SortedMap<String, Content> provide(PascalModule module, BuildResult built, OutputLayout layout)
            throws IOException {
        SortedMap<String, Content> files = of(module);
        OwnedFiles beside = new OwnedFiles(layout.binaries(), layout.work().resolve("resources.list"));
        for (Path binary : built.binaries().values()) {
            String name = FileTrees.name(binary);
            if (files.containsKey(name) || !files.subMap(name + "/", name + "0").isEmpty()) {
                throw new BuildException(
                        "The resource " + name + " has the name of a program beside it. Rename one of them.");
            }
        }
        beside.sync(files);
        return files;
    }

    private static SortedMap<String, Content> readExisting(PascalModule module, List<Resource> resources)
            throws IOException {
        return read(
                module,
                resources.stream()
                        .filter(resource -> Files.isDirectory(module.folders().resolve(resource.getDirectory())))
                        .toList());
    }

    private static SortedMap<String, Content> read(PascalModule module, List<Resource> resources) throws IOException {
        if (resources.isEmpty()) {
            return new TreeMap<>();
        }
        List<ResourceFolder> folders = new ArrayList<>();
        for (Resource resource : resources) {
            folders.add(new ResourceFolder(
                    module.folders().resolve(resource.getDirectory()),
                    resource.getIncludes(),
                    resource.getExcludes(),
                    Objects.requireNonNullElse(resource.getTargetPath(), ""),
                    resource.isFiltering() ? Optional.of(new Filtering(module)::apply) : Optional.empty()));
        }
        return ResourceFolder.contents(folders);
    }
}
