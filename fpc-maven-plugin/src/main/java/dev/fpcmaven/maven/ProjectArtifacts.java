package dev.fpcmaven.maven;

import dev.fpcmaven.artifact.ArchiveWriter;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.maven.project.MavenProjectHelper;

/** Writes archives into {@code target}, and hands them to Maven to install and deploy. */
public record ProjectArtifacts(PascalModule module, MavenProjectHelper helper) {
    public void setMain(SortedMap<String, Content> entries) throws IOException {
        module.project().getArtifact().setFile(write(".jar", entries));
    }

    public void attach(String classifier, String extension, SortedMap<String, Content> entries) throws IOException {
        helper.attachArtifact(
                module.project(), extension, classifier, write("-" + classifier + "." + extension, entries));
    }

    /** Attaches files in each format, inside one folder that is named after the module. No files make no archive. */
    public void attachInFolder(String classifier, List<String> extensions, SortedMap<String, Content> files)
            throws IOException {
        SortedMap<String, Content> entries = new TreeMap<>();
        files.forEach((name, content) -> entries.put(module.project().getBuild().getFinalName() + "/" + name, content));
        for (String extension : entries.isEmpty() ? List.<String>of() : extensions) {
            attach(classifier, extension, entries);
        }
    }

    private File write(String suffix, SortedMap<String, Content> entries) throws IOException {
        Path archive =
                module.buildDirectory().resolve(module.project().getBuild().getFinalName() + suffix);
        boolean written = new ArchiveWriter(
                        module.work().resolve("archives"), module.options().timestamp())
                .write(archive, entries);
        module.log().info(written ? "Wrote " + archive : FileTrees.name(archive) + " is up to date");
        return archive.toFile();
    }
}
