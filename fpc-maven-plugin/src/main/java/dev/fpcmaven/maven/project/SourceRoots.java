package dev.fpcmaven.maven.project;

import dev.fpcmaven.module.ModuleFolders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.maven.project.MavenProject;

/** Maven's lists of source folders, through which plugins tell each other of sources. */
record SourceRoots(MavenProject project, ModuleFolders folders, Set<Path> announced) {
    /** What plugins have added for us to compile. */
    List<Path> added() {
        return ofOthers(project.getCompileSourceRoots(), "src/main/java");
    }

    List<Path> addedForTests() {
        return ofOthers(project.getTestCompileSourceRoots(), "src/test/java");
    }

    /** Lets plugins such as maven-source-plugin see our own folders. */
    void announce(List<Path> main, List<Path> tests) {
        unlisted(main, project.getCompileSourceRoots())
                .forEach(folder -> project.addCompileSourceRoot(folder.toString()));
        unlisted(tests, project.getTestCompileSourceRoots())
                .forEach(folder -> project.addTestCompileSourceRoot(folder.toString()));
    }

    /** Not a folder that holds {@code target}: an archive of it would hold itself. */
    private List<Path> unlisted(List<Path> own, List<String> listed) {
        List<Path> unlisted = own.stream()
                .filter(folder -> !listed.contains(folder.toString())
                        && !folders.buildDirectory().startsWith(folder)
                        && !folder.startsWith(folders.buildDirectory())
                        && Files.isDirectory(folder))
                .toList();
        announced.addAll(unlisted);
        return unlisted;
    }

    private List<Path> ofOthers(List<String> roots, String javaDefault) {

        return roots.stream()
                .map(folders::resolve)
                .filter(folder -> !folder.equals(folders.home().resolve(javaDefault)) && !announced.contains(folder))
                .toList();
    }
}
