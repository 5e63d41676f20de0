package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.module.build.ModuleBuild;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Attaches the sources for people to read. */
public record SourcesJarGoal(ArchiveWriter.Packer jars) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        build.artifacts()
                .attachJar(
                        "sources",
                        "java-source",
                        build.module().distribution().hasSources()
                                ? build.publishedSources(List.of()).files()
                                : note("This module is published without source."),
                        jars);
    }

    /** The content of a jar that a repository demands, where there is nothing to put into it. */
    static SortedMap<String, Content> note(String text) {
        return new TreeMap<>(Map.of("README.txt", Content.of((text + "\n").getBytes(UTF_8))));
    }
}
