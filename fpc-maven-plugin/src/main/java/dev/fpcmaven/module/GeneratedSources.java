package dev.fpcmaven.module;

import dev.fpcmaven.generation.Generator;
import java.io.IOException;
import java.nio.file.Path;

/** Brings a module's generated sources up to date, once in a Maven run, and adds them to its source roots. */
public record GeneratedSources(Project project, ReactorRegistry registry) {
    /** For a run that builds the module again, as fpc:watch does. */
    public void forget() {
        registry.generated().remove(project.coordinates());
    }

    /** Whether there may be something to generate that this run has not generated yet. */
    public boolean arePending() {
        if (registry.generated().contains(project.coordinates())) {
            return false;
        }
        boolean pending = project.sourceFolders().contains(folder())
                || Generator.mayHaveInputs(project.folders().root(), project.sourceFolders());
        if (!pending) {
            registry.generated().add(project.coordinates());
        }
        return pending;
    }

    /** Returns whether the project has gained a source root, which the module's spec then lacks. */
    public boolean update(ModuleBuilder builder) throws IOException {
        if (!arePending()) {
            return false;
        }
        Generator generator = new Generator(
                builder.targets().get(0).toolset(),
                builder.engine().installations(),
                project::property,
                project.folders().work().resolve("generate"),
                builder.log());
        boolean any = generator.generate(builder.module().spec(), folder());
        if (any) {
            project.addSourceRoot(folder());
        }
        registry.generated().add(project.coordinates());
        return any;
    }

    private Path folder() {
        return project.folders().buildDirectory().resolve("generated-sources/fpc");
    }
}
