package dev.fpcmaven.module.build;

import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.resources.MoFile;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.regex.Pattern;

/** A module's own resources and translations. */
public record ModuleResources(Project project) implements BuiltModule.Resources {
    private static final Pattern PLACEHOLDER = Pattern.compile("(?:\\$\\{|@)([\\w.-]{1,200})[}@]");

    /** Modules that depend on this one ask from their own threads. */
    @Override
    public SortedMap<String, Content> main() throws IOException {
        synchronized (project) {
            return withTranslations(project.resources());
        }
    }

    /** What tests find beside their program: the module's own, and over those its test resources. */
    public SortedMap<String, Content> forTests() throws IOException {
        SortedMap<String, Content> files = main();
        files.putAll(ofTests());
        return files;
    }

    /** Its test resources alone, which go with the test code that it shares. */
    public SortedMap<String, Content> ofTests() throws IOException {
        synchronized (project) {
            return ResourceFolder.contents(project.testResources(), project.inputs());
        }
    }

    /** The files as a checkout has them, which is the same on every machine. What filtering would ask for goes into the map. */
    SortedMap<String, Content> unfiltered(Map<String, String> values) throws IOException {
        return withTranslations(project.resources().stream()
                .map(folder -> folder.filteredBy(text -> {
                    PLACEHOLDER
                            .matcher(text)
                            .results()
                            .map(name -> name.group(1))
                            .forEach(name -> project.declaredValue(name).ifPresent(value -> values.put(name, value)));
                    return text;
                }))
                .toList());
    }

    private SortedMap<String, Content> withTranslations(List<ResourceFolder> folders) throws IOException {
        SortedMap<String, Content> files = ResourceFolder.contents(folders, project.inputs());
        Path translations = project.folders().root().resolve("src/main/po");
        MoFile.ofFolder(translations, project.inputs()).forEach((name, content) -> {
            if (files.put(name, content) != null) {
                throw new BuildException(name + " is both a resource and made from a file in " + translations
                        + ". Delete the resource.");
            }
        });
        return files;
    }
}
