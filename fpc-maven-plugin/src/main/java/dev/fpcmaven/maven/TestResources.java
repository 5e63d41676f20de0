package dev.fpcmaven.maven;

import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.DirectoryScanner;

/** The files that tests find beside their program: the module's resources, and over those its test resources. */
public final class TestResources {
    private TestResources() {}

    public static Map<String, Content> of(MavenProject project, BuildLog log) {
        Map<String, Content> files = new TreeMap<>();
        for (Resource resource : Stream.concat(project.getResources().stream(), project.getTestResources().stream())
                .toList()) {
            Path folder = ProjectFolders.of(project).resolve(resource.getDirectory());
            if (!Files.isDirectory(folder)) {
                continue;
            }
            if (resource.isFiltering()) {
                log.warn("Tests get the files in " + folder + " as they are, without filtering.");
            }
            String prefix = Objects.requireNonNullElse(resource.getTargetPath(), "") + "/";
            for (String name : namesIn(folder, resource)) {
                String path =
                        (prefix + name).replace('\\', '/').replaceAll("/+", "/").replaceFirst("^\\.?/", "");
                if (!FileTrees.staysInside(path)) {
                    throw new BuildException("The resource " + folder.resolve(name) + " cannot be put at '" + path
                            + "' beside the test program. Rename it, or change its <targetPath>.");
                }
                Path file = folder.resolve(name);
                files.put(path, Files.isExecutable(file) ? Content.ofProgram(file) : Content.of(file));
            }
        }
        return files;
    }

    private static String[] namesIn(Path folder, Resource resource) {
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(folder.toFile());
        if (!resource.getIncludes().isEmpty()) {
            scanner.setIncludes(resource.getIncludes().toArray(String[]::new));
        }
        scanner.setExcludes(resource.getExcludes().toArray(String[]::new));
        scanner.addDefaultExcludes();
        scanner.scan();
        return scanner.getIncludedFiles();
    }
}
