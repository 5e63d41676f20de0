package dev.fpcmaven.module;

import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.util.SortedMap;

/** The test resources of a module, which go with the test code that it shares. */
public record TestResources(Project project) implements BuiltModule.Resources {
    @Override
    public SortedMap<String, Content> main() throws IOException {
        synchronized (project) {
            return ResourceFolder.contents(project.testResources(), project.inputs());
        }
    }
}
