package dev.fpcmaven.importing.read;

import dev.fpcmaven.artifact.LicenceFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.JsonReader;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a project says of itself outside its build files: in Boss's {@code boss.json}, in the JSON of Lazarus's Online Package
 * Manager, and by its licence file.
 *
 * @param sources the folder that Boss puts on the search path
 * @param requirements the packages that it needs, each with its least version
 */
public record PackageFacts(
        ProjectDescription.About about, Optional<Path> sources, Map<String, Optional<String>> requirements) {
    private static final Pattern NUMBERS = Pattern.compile("\\d+(\\.\\d+)*");
    private static final int OPENING = 1500;

    /** Words from the opening of each licence's text. The first that fits counts. */
    private static final List<Map.Entry<String, String>> LICENCES = List.of(
            Map.entry("permission is hereby granted, free of charge, to any person obtaining a copy of this", "MIT"),
            Map.entry("apache license version 2.0", "Apache-2.0"),
            Map.entry("mozilla public license version 2.0", "MPL-2.0"),
            Map.entry("mozilla public license version 1.1", "MPL-1.1"),
            Map.entry("lesser general public license version 2.1", "LGPL-2.1"),
            Map.entry("lesser general public license version 3", "LGPL-3.0"),
            Map.entry("gnu general public license version 2", "GPL-2.0"),
            Map.entry("gnu general public license version 3", "GPL-3.0"),
            Map.entry("neither the name of", "BSD-3-Clause"),
            Map.entry("altered source versions must be plainly marked", "Zlib"),
            Map.entry("free and unencumbered software", "Unlicense"));

    public static PackageFacts of(Path root, List<Path> files, Consumer<String> notes) throws IOException {
        Map<String, String> facts = new HashMap<>();
        Map<String, Optional<String>> requirements = new TreeMap<>();
        for (Path file : files) {
            String name = BuildFiles.lowerName(file);
            boolean ofBoss = name.equals("boss.json") && root.equals(file.getParent());
            try {
                if (ofBoss
                        || (name.endsWith(".json")
                                && file.getNameCount() <= root.getNameCount() + 2
                                && SourceText.mentions(
                                        file, Pattern.compile("\"(UpdatePackageData|PackageData0)\"")))) {
                    JsonReader.read(file).forEach((path, value) -> note(path, value.strip(), facts, requirements));
                }
            } catch (BuildException e) {
                notes.accept(e.getMessage() + " It is passed over.");
            }
        }
        licenceIn(root).ifPresent(licence -> facts.putIfAbsent("license", licence));
        String id = facts.containsKey("name")
                ? ImportContext.artifactId(facts.get("name").replaceFirst(".*/", ""))
                : ProjectDescription.About.ofFolder(root, "").artifactId();
        return new PackageFacts(
                new ProjectDescription.About(
                                id,
                                Optional.empty(),
                                facts.getOrDefault("name", ""),
                                facts.getOrDefault("description", ""),
                                facts.getOrDefault("author", ""),
                                facts.getOrDefault("license", ""),
                                facts.getOrDefault("homepage", ""))
                        .withVersion(facts.getOrDefault("version", "").replaceFirst("^v", "")),
                Optional.ofNullable(facts.get("mainsrc"))
                        .map(folder -> FileTrees.resolveBlind(root, folder.replaceFirst("^/", "")))
                        .filter(folder -> folder.startsWith(root) && Files.isDirectory(folder)),
                requirements);
    }

    /** What stands for the requirements, and is neither Lazarus's nor the compiler's. */
    public List<Coordinates> dependencies(ImportContext context, Consumer<String> notes) throws IOException {
        List<Coordinates> dependencies = new ArrayList<>();
        for (Map.Entry<String, Optional<String>> required : requirements.entrySet()) {
            String name = required.getKey().replaceFirst(".*/", "").replaceFirst("\\.git$", "");
            if (context.lazarus().isEmpty()
                    || context.lazarus().get().find(name).isEmpty()) {
                dependencies.add(context.dependencyOn(name, required.getValue(), required.getKey(), notes));
            }
        }
        return dependencies;
    }

    private static Optional<String> licenceIn(Path root) throws IOException {
        List<Path> files = LicenceFiles.in(root);
        Set<String> names = new TreeSet<>();
        for (Path file : files) {
            String text = Text.decode(SourceText.readRaw(file))
                    .replaceAll("\\s+", " ")
                    .toLowerCase(Locale.ROOT);
            String opening = text.substring(0, Math.min(OPENING, text.length()));
            LICENCES.stream()
                    .filter(known -> opening.contains(known.getKey()))
                    .findFirst()
                    .ifPresent(known -> names.add(known.getValue()));
        }
        // The LGPL comes with the text of the GPL, to which it refers.
        boolean lesser = names.stream().anyMatch(name -> name.startsWith("LGPL"));
        names.removeIf(name -> lesser && name.startsWith("GPL"));
        return names.size() == 1 || files.isEmpty()
                ? names.stream().findFirst()
                : Optional.of(files.stream().map(FileTrees::name).collect(Collectors.joining(", ", "See ", "")));
    }

    private static void note(
            List<String> path, String value, Map<String, String> facts, Map<String, Optional<String>> requirements) {
        if (value.isEmpty() || value.equals("null")) {
            return;
        }
        switch (String.join("/", path)) {
            case "name", "UpdatePackageData/Name", "PackageData0/Name" -> facts.putIfAbsent("name", value);
            case "version",
                    "UpdateLazPackages/0/Version",
                    "UpdatePackageFiles/0/Version",
                    "PackageFiles0/0/VersionAsString" -> facts.putIfAbsent("version", value);
            case "license", "PackageFiles0/0/License" -> facts.putIfAbsent("license", value);
            case "description", "PackageFiles0/0/Description" -> facts.putIfAbsent("description", value);
            case "homepage", "PackageData0/HomePageURL" -> facts.putIfAbsent("homepage", value);
            case "PackageFiles0/0/Author" -> facts.putIfAbsent("author", value);
            case "mainsrc" -> facts.put("mainsrc", value);
            case "PackageFiles0/0/DependenciesAsString" ->
                Stream.of(value.split("\\s*,\\s*", -1))
                        .forEach(each -> requirements.put(
                                each.replaceFirst("\\(.*", ""), leastIn(each.replaceFirst("[^(]*", ""))));
            default -> {
                if (path.size() == 2 && path.get(0).equals("dependencies")) {
                    requirements.put(path.get(1), leastIn(value));
                }
            }
        }
    }

    private static Optional<String> leastIn(String range) {
        return NUMBERS.matcher(range).results().findFirst().map(MatchResult::group);
    }
}
