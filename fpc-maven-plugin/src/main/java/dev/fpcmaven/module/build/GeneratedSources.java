package dev.fpcmaven.module.build;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Generates a module's sources once in a Maven run. */
public record GeneratedSources(Project project, ModuleProgress progress) {
    private static final String FOLDER = SourceTree.GENERATED;

    /** Whether there is, or once was, something to generate. */
    public boolean mayExist() {
        Path root = project.folders().root();
        project.inputs().folder(root.resolve(Generator.TEMPLATES));
        return Files.isDirectory(folder())
                || project.application().isPresent()
                || project.packageUnit().isPresent()
                || project.includesResources()
                || Generator.mayHaveInputs(root, project.sourceFolders());
    }

    /** Notes that there is nothing to generate, which saves later goals the look. */
    public void settleOnNone() {
        progress.setGenerated(project.folders().output(FOLDER), Map.of());
    }

    void generate(ModuleSpec spec, Toolset toolset, Installations installations, BuildLog log) throws IOException {
        Generator generator = new Generator(
                toolset,
                installations,
                project::property,
                project.folders().work().resolve("generate"),
                project.inputs(),
                log);
        Map<String, Content> files = generator.generate(spec, folder());
        files.putAll(new IdeFiles(spec, project.inputs())
                .generate(project.application(), project.packageUnit(), project::property));
        if (project.includesResources()) {
            files.putAll(ResourceFolder.includesAmong(new ModuleResources(project).main()));
        }
        int written = project.folders().output(FOLDER).filesOf("generate").sync(files);
        if (written > 0) {
            log.info("Generated " + Text.count(written, "source") + " in " + folder());
        }
        progress.setGenerated(project.folders().output(FOLDER), files);
        if (!files.isEmpty()) {
            project.addSourceRoot(folder());
        }
    }

    /** Whether this run has yet to generate them. */
    public boolean arePending() {
        if (!progress.hasGenerated() && !mayExist()) {
            settleOnNone();
        }
        return !progress.hasGenerated();
    }

    private Path folder() {
        return project.folders().buildDirectory().resolve(FOLDER);
    }
}
