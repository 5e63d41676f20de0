package dev.fpcmaven.goal;

import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.module.build.ModuleArtifacts;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.ModuleInputs;
import dev.fpcmaven.shipping.SourceDistribution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;

/**
 * Writes archives for people who do not use Maven.
 *
 * @param archives any of bin, src and examples
 * @param formats any of zip and tar.gz
 */
public record DistGoal(List<String> archives, List<String> formats, Staging staging, Path examples) implements Goal {
    public DistGoal {
        archives = chosen("archives", archives, "bin", "src", "examples");
        formats = chosen("formats", formats, "zip", "tar.gz");
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        ModuleArtifacts artifacts = build.artifacts();
        if (archives.contains("bin")) {
            for (TargetBuild target : build.targets()) {
                artifacts.attachInFolder(target.target() + "-bin", formats, staging.files(build, target));
            }
        }
        if (!build.module().distribution().hasSources()) {
            artifacts.withdraw("src");
        } else if (archives.contains("src")) {
            artifacts.attachInFolder("src", formats, sources(build));
        }
        if (archives.contains("examples")) {
            artifacts.attachInFolder(
                    "examples",
                    formats,
                    new SourceDistribution(
                                    build.folders().root(), build.folders().buildDirectory(), build.log())
                            .ofFolder(examples));
        }
    }

    private static SortedMap<String, Content> sources(ModuleBuild build) throws IOException {
        ModuleInputs inputs = ModuleInputs.of(build);
        SourceDistribution sources =
                new SourceDistribution(build.folders().root(), build.folders().buildDirectory(), build.log());
        return sources.of(
                inputs.files(),
                inputs.openFolders(),
                build.publishedSources(List.of()).top(),
                build.module().spec());
    }

    private static List<String> chosen(String element, List<String> given, String... allowed) {
        List<String> names = given.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (names.isEmpty() || !List.of(allowed).containsAll(names)) {
            throw new BuildException(
                    "<" + element + "> is " + given + ". It takes any of " + String.join(", ", allowed) + ".");
        }
        return names;
    }
}
