package dev.fpcmaven.maven;

import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.maven.project.Filtering;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.project.MavenProject;

/** Brings a module's generated sources up to date, once in a Maven run, and adds them to its source roots. */
public final class GeneratedSources {
    private static final String SETTLED = GeneratedSources.class.getName();

    private static final String OUTPUT = "generated-sources/fpc";

    private GeneratedSources() {}

    /** For a run that builds the module again, as fpc:watch does. */
    public static void forget(MavenProject project) {
        project.setContextValue(SETTLED, null);
    }

    /** Whether there may be something to generate that this run has not generated yet. */
    public static boolean arePending(MavenProject project, List<String> sourceFolders) {
        if (project.getContextValue(SETTLED) != null) {
            return false;
        }
        ProjectFolders folders = ProjectFolders.of(project);
        boolean pending = project.getCompileSourceRoots()
                        .contains(folders.buildDirectory().resolve(OUTPUT).toString())
                || Generator.mayHaveInputs(
                        folders.root(),
                        sourceFolders.stream().map(folders::resolve).toList());
        if (!pending) {
            project.setContextValue(SETTLED, true);
        }
        return pending;
    }

    /** Returns whether the project has gained a source root, which the module's spec then lacks. */
    public static boolean update(PascalModule module, List<String> sourceFolders) throws IOException {
        if (!arePending(module.project(), sourceFolders)) {
            return false;
        }
        Path output = module.buildDirectory().resolve(OUTPUT);
        Generator generator = new Generator(
                module.toolsets().get(0),
                module.installations(),
                new Filtering(module)::valueOf,
                module.work().resolve("generate"),
                module.log());
        boolean any = generator.generate(module.spec(), output);
        if (any) {
            module.project().addCompileSourceRoot(output.toString());
        }
        module.project().setContextValue(SETTLED, true);
        return any;
    }
}
