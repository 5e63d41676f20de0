package dev.fpcmaven.module;

import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Generates a module's sources once in a Maven run, and keeps its folder of them as this run made it. */
public record GeneratedSources(Project project, ModuleRecord record) {
    private static final String FOLDER = SourceTree.GENERATED;

    /** Whether there is, or once was, something to generate. */
    public boolean mayExist() {
        Path root = project.folders().root();
        project.inputs().folder(root.resolve(Generator.TEMPLATES));
        return Files.isDirectory(folder())
                || project.application().isPresent()
                || project.packageUnit().isPresent()
                || Generator.mayHaveInputs(root, project.sourceFolders());
    }

    /** Notes that there is nothing to generate, which saves later goals the look. */
    public void settleOnNone() {
        record.setGenerated(Map.of());
    }

    /** Generates them anew. */
    public void generate(ModuleBuilder builder) throws IOException {
        Generator generator = new Generator(
                builder.targets().get(0).toolset(),
                builder.engine().installations(),
                project::property,
                project.folders().work().resolve("generate"),
                project.inputs(),
                builder.log());
        Map<String, Content> files = generator.generate(builder.module().spec(), folder());
        files.putAll(new IdeFiles(builder.module().spec(), project.inputs())
                .generate(project.application(), project.packageUnit(), project::property));
        int written = write(files);
        if (written > 0) {
            builder.log().info("Generated " + Text.count(written, "source") + " in " + folder());
        }
        record.setGenerated(files);
        if (!files.isEmpty()) {
            project.addSourceRoot(folder());
        }
    }

    /** Whether this run has yet to generate them. */
    public boolean arePending() {
        if (record.generated().isEmpty() && !mayExist()) {
            settleOnNone();
        }
        return record.generated().isEmpty();
    }

    /** Puts back what this run generated, which another build with other properties may have replaced. */
    public void restore() throws IOException {
        Map<String, Content> files = record.generated().orElse(Map.of());
        if (!files.isEmpty()) {
            write(files);
        }
    }

    /** What each file must hold. */
    Map<Path, Checksum> checksums() {
        Map<Path, Checksum> checksums = new HashMap<>();
        record.generated()
                .orElse(Map.of())
                .forEach((name, content) -> checksums.put(folder().resolve(name), content.checksum()));
        return checksums;
    }

    private int write(Map<String, Content> files) throws IOException {
        return project.folders().output(FOLDER).filesOf("generate").sync(files);
    }

    private Path folder() {
        return project.folders().buildDirectory().resolve(FOLDER);
    }
}
