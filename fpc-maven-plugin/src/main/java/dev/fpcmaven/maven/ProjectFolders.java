package dev.fpcmaven.maven;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.maven.project.MavenProject;

/** Resolves the paths of a POM, which may have been written on Windows. */
public record ProjectFolders(Path root, Path buildDirectory) {
    public static ProjectFolders of(MavenProject project) {
        Path root = project.getBasedir().toPath().toAbsolutePath().normalize();
        return new ProjectFolders(
                root, root.resolve(project.getBuild().getDirectory()).normalize());
    }

    /** The file or folder that a path names, with either slash and, if it is not there as written, in any letter case. */
    public Path resolve(String path) {
        Path written = root.resolve(path.replace('\\', '/')).normalize();
        if (Files.exists(written)) {
            return written;
        }
        Path found = Objects.requireNonNull(written.getRoot());
        for (int i = 0; i < written.getNameCount(); i++) {
            String step = written.getName(i).toString();
            List<String> alike = Files.exists(found.resolve(step))
                    ? List.of(step)
                    : FileTrees.names(found).stream()
                            .filter(step::equalsIgnoreCase)
                            .toList();
            if (alike.size() != 1) {
                return written;
            }
            found = found.resolve(alike.get(0));
        }
        return found;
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
