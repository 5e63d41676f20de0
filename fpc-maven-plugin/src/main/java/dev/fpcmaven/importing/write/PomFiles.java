package dev.fpcmaven.importing.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the POMs of an import, all of them or none. One that an earlier import wrote is merged with the new one. */
public final class PomFiles {
    private PomFiles() {}

    /** The options that the import which wrote a POM wants repeated. */
    public static Map<String, String> optionsIn(Path pom) throws IOException {
        return Files.isRegularFile(pom) ? PomMerge.optionsIn(read(pom)).orElse(Map.of()) : Map.of();
    }

    public static void refuseForeign(Path pom) throws IOException {
        if (Files.exists(pom) && PomMerge.optionsIn(read(pom)).isEmpty()) {
            throw new BuildException(
                    pom + " already exists, and nothing was written. Pass -Dfpc.overwrite to replace it.");
        }
    }

    /** Returns what has changed in each that was there before. The options are kept in the first. */
    public static Map<Path, List<String>> write(Map<Path, String> poms, Map<String, String> options, boolean overwrite)
            throws IOException {
        Map<Path, String> texts = new LinkedHashMap<>();
        Map<Path, List<String>> changes = new LinkedHashMap<>();
        List<String> conflicts = new ArrayList<>();
        for (Map.Entry<Path, String> pom : poms.entrySet()) {
            Path file = pom.getKey();
            Map<String, String> kept = texts.isEmpty() ? options : Map.of();
            if (overwrite || !Files.exists(file)) {
                texts.put(file, PomMerge.noted(pom.getValue(), kept));
                continue;
            }
            refuseForeign(file);
            PomMerge.Result merged = PomMerge.of(read(file), pom.getValue(), kept, file);
            texts.put(file, merged.text());
            changes.put(file, merged.changes());
            merged.conflicts().forEach(conflict -> conflicts.add(file + ": " + conflict));
        }
        List<String> all = changes.values().stream().flatMap(List::stream).toList();
        if (all.stream().anyMatch(change -> change.matches(".*/upstream/(commit|sha256): .*"))
                && all.stream().noneMatch(change -> change.matches("(parent/)?version: .*"))
                && poms.values().stream().noneMatch(pom -> pom.contains("-SNAPSHOT<"))
                && conflicts.isEmpty()) {
            throw new BuildException(
                    "The sources have changed and their version has not, so nothing was written. Give them a new one with -Dversion.");
        }
        if (!conflicts.isEmpty()) {
            throw new BuildException(
                    "Both you and the project have changed these values, so nothing was written:\n"
                            + String.join("\n", conflicts)
                            + "\nGive each the new value and import again. You can then put your own back. -Dfpc.overwrite drops all your edits.");
        }
        for (Map.Entry<Path, String> pom : texts.entrySet()) {
            FileTrees.writeIfChanged(
                    pom.getKey(),
                    pom.getValue()
                            .replaceFirst("(?i)^(<\\?xml[^>]*encoding=.)[\\w-]+", "$1UTF-8")
                            .getBytes(UTF_8));
        }
        return changes;
    }

    private static String read(Path pom) throws IOException {
        return Text.decode(SourceText.readRaw(pom));
    }
}
