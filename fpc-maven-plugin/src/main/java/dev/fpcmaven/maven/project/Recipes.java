package dev.fpcmaven.maven.project;

import dev.fpcmaven.maven.ProjectFolders;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/** Reads a module's spec from its POM. */
public final class Recipes {
    private Recipes() {}

    public static ModuleSpec of(
            MavenProject project, PlatformConfiguration common, List<PlatformConfiguration> platforms)
            throws IOException {
        ProjectFolders folders = ProjectFolders.of(project);
        Settings.Builder settings = Settings.builder();
        if (common.sourceDirectories.isEmpty()) {
            settings.sourceDirectories(List.of(folders.resolve("src/main/pascal")));
        }
        settings.add(common.toSettings(folders))
                .sourceDirectories(folders.addedRoots(project.getCompileSourceRoots(), "src/main/java"));
        List<PlatformRule> rules = new ArrayList<>();
        for (PlatformConfiguration platform : platforms) {
            rules.add(new PlatformRule(platform.target, platform.toSettings(folders)));
        }
        Set<Path> skipped = new HashSet<>(folders.addedRoots(project.getTestCompileSourceRoots(), "src/test/java"));
        Stream.of("src/test", "src/examples", "src/main/pascal-templates")
                .map(folders.root()::resolve)
                .forEach(skipped::add);
        skipped.add(folders.buildDirectory());
        return new ModuleSpec(folders.root(), settings.build(), rules, skipped);
    }
}
