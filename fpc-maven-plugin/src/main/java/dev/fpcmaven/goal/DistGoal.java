package dev.fpcmaven.goal;

import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.module.ModuleArtifacts;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.ModuleInputs;
import dev.fpcmaven.module.TargetBuilder;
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
    public void run(ModuleBuilder builder) throws IOException {
        ModuleArtifacts artifacts = builder.artifacts();
        if (archives.contains("bin")) {
            for (TargetBuilder target : builder.targets()) {
                artifacts.attachInFolder(target.target() + "-bin", formats, staging.files(target));
            }
        }
        if (!builder.module().distribution().hasSources()) {
            artifacts.withdraw("src");
        } else if (archives.contains("src")) {
            artifacts.attachInFolder("src", formats, sources(builder));
        }
        if (archives.contains("examples")) {
            artifacts.attachInFolder(
                    "examples",
                    formats,
                    new SourceDistribution(
                                    builder.folders().root(), builder.folders().buildDirectory(), builder.log())
                            .ofFolder(examples));
        }
    }

    private static SortedMap<String, Content> sources(ModuleBuilder builder) throws IOException {
        ModuleInputs inputs = ModuleInputs.of(builder);
        SourceDistribution sources = new SourceDistribution(
                builder.folders().root(), builder.folders().buildDirectory(), builder.log());
        return sources.of(
                inputs.files(),
                inputs.openFolders(),
                builder.publishedSources(List.of()).top(),
                builder.module().spec());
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
