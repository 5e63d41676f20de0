package dev.fpcmaven.maven;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.project.MavenProject;

/** Resolves the paths of a POM, which may have been written on Windows. */
public record ProjectFolders(Path root, Path buildDirectory) {
    public static ProjectFolders of(MavenProject project) {
        Path root = project.getBasedir().toPath().toAbsolutePath().normalize();
        return new ProjectFolders(
                root, root.resolve(project.getBuild().getDirectory()).normalize());
    }

    public Path resolve(String path) {
        return FileTrees.resolveBlind(root, path);
    }

    /** Folders that must exist, unless the build is yet to generate them. */
    public List<Path> existing(String element, List<String> paths) {
        List<Path> folders = paths.stream().map(this::resolve).toList();
        for (Path folder : folders) {
            if (!Files.isDirectory(folder) && !folder.startsWith(buildDirectory)) {
                throw new BuildException("<" + element + "> names " + folder + ", which is not a folder.");
            }
        }
        return folders;
    }

    /** What Maven and other plugins have added to a list of source roots, less Java's default. */
    public List<Path> addedRoots(List<String> roots, String javaDefault) {
        return roots.stream()
                .map(this::resolve)
                .filter(folder -> !folder.equals(root.resolve(javaDefault)))
                .toList();
    }
}
