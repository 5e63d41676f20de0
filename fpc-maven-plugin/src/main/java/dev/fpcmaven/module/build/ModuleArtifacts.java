package dev.fpcmaven.module.build;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Writes archives into {@code target}, and hands them to Maven to install and deploy. */
public record ModuleArtifacts(Project project, ModuleProgress progress, Optional<Instant> timestamp, BuildLog log) {
    public void setMain(SortedMap<String, Content> entries, ArchiveWriter.Packer packer) throws IOException {
        project.setArtifact(write(".jar", entries, packer));
    }

    /** Attaches a jar under one of Maven's types, such as {@code test-jar}. */
    public void attachJar(
            String classifier, String type, SortedMap<String, Content> entries, ArchiveWriter.Packer packer)
            throws IOException {
        project.attach(type, classifier, write("-" + classifier + ".jar", entries, packer));
    }

    public void attach(String classifier, String extension, SortedMap<String, Content> entries) throws IOException {
        project.attach(
                extension,
                classifier,
                write("-" + classifier + "." + extension, entries, ArchiveWriter.plain(extension)));
    }

    /** Attaches files in each format, inside one folder that is named after the module. No files make no archive. */
    public void attachInFolder(String classifier, List<String> extensions, SortedMap<String, Content> files)
            throws IOException {
        SortedMap<String, Content> entries = new TreeMap<>();
        files.forEach((name, content) -> entries.put(project.finalName() + "/" + name, content));
        for (String extension : entries.isEmpty() ? List.<String>of() : extensions) {
            attach(classifier, extension, entries);
        }
    }

    /** Removes the archives of a classifier that an earlier build wrote, and that this one has no cause to. */
    public void withdraw(String classifier) throws IOException {
        Set<String> names = Set.of(
                project.finalName() + "-" + classifier + ".zip", project.finalName() + "-" + classifier + ".tar.gz");
        project.folders().ownFiles().removeIf(names::contains);
    }

    private Path write(String suffix, SortedMap<String, Content> entries, ArchiveWriter.Packer packer)
            throws IOException {
        Path archive = project.folders().ownFiles().claim(project.finalName() + suffix);
        ArchiveWriter writer = new ArchiveWriter(project.folders().work().resolve("archives"), timestamp);
        boolean written = writer.write(archive, entries, packer);
        log.info(written ? "Wrote " + archive : FileTrees.name(archive) + " is up to date");
        progress.addArchive(archive, HashedFile.of(writer.noteOf(archive)));

        return archive;
    }
}
