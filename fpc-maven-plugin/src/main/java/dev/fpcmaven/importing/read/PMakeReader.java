package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes the libraries and executables of a {@code PMake.txt} and of those that it adds. */
public final class PMakeReader {
    private static final int QUOTED_LENGTH = 70;
    private final ImportContext context;
    private final Set<String> notes;
    private final Path root;
    private final Set<Path> seen = new HashSet<>();
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Map<String, String> variables = new HashMap<>(Map.of("EXE", "", "DLL", ""));
    private final Map<Path, String> programNames = new HashMap<>();
    private final List<Path> tests = new ArrayList<>();
    private String version = "";

    /** A package, as far as the statements have described it. */
    private record Part(Path home, List<Path> units, List<Path> programs, List<Path> includePath, Set<String> needs) {}

    private PMakeReader(Path root, ImportContext context, Set<String> notes) {
        this.root = root;
        this.context = context;
        this.notes = notes;
    }

    public static List<ProjectDescription> read(Path file, ImportContext context, Set<String> notes)
            throws IOException {
        PMakeReader reader = new PMakeReader(FileTrees.parent(file), context, notes);
        reader.follow(file);
        List<ProjectDescription> modules = new ArrayList<>();
        for (Map.Entry<String, Part> part : reader.parts.entrySet()) {
            modules.add(reader.describe(part.getKey(), part.getValue()));
        }
        return modules;
    }

    private void follow(Path file) throws IOException {
        Path folder = FileTrees.parent(file);
        Consumer<String> report = note -> notes.add(FileTrees.relative(root, file) + ": " + note);
        for (PMakeScript.Statement call : seen.add(file.toRealPath())
                ? PMakeScript.parse(Text.decode(SourceText.readRaw(file)))
                : List.<PMakeScript.Statement>of()) {
            switch (call.command()) {
                case "project" ->
                    version = IntStream.range(1, call.arguments().size())
                            .mapToObj(call::value)
                            .collect(Collectors.joining("."));
                case "set_" -> variables.put(call.value(0), call.value(1));
                case "add_library" -> {
                    part(call, folder).units().addAll(existing(call.list(1), folder, report));
                    part(call, folder).needs().addAll(call.list(2));
                }
                case "add_executable" -> addExecutable(call, folder, report);
                case "include_directories" ->
                    part(call, folder).includePath().addAll(existing(call.list(1), folder, report));
                case "add_subdirectory" -> {
                    for (Path inner : existing(List.of(call.value(0) + "/PMake.txt"), folder, report)) {
                        follow(inner);
                    }
                }
                case "add_test" ->
                    tests.addAll(existing(
                            IntStream.range(0, call.arguments().size())
                                    .mapToObj(call::value)
                                    .filter(SourceTree::isPascal)
                                    .limit(1)
                                    .toList(),
                            folder,
                            report));
                case "message" -> {}
                case "compiler_minimum_required" -> {
                    String least = IntStream.range(0, call.arguments().size())
                            .mapToObj(call::value)
                            .collect(Collectors.joining("."));
                    if (!least.matches("[0-2]\\..*|3\\.[0-2]\\..*")) {
                        report.accept(
                                "It asks for version " + least + " of the compiler. Put that in <requiredVersion>.");
                    }
                }
                default ->
                    report.accept("This is not carried over: "
                            + (call.text().length() > QUOTED_LENGTH
                                    ? call.text().substring(0, QUOTED_LENGTH) + "..."
                                    : call.text()));
            }
        }
    }

    private void addExecutable(PMakeScript.Statement call, Path folder, Consumer<String> report) {
        for (Path source : existing(call.list(2), folder, report)) {
            part(call, folder).programs().add(source);
            programNames.put(source, expanded(call.value(1), folder));
        }
        part(call, folder).needs().addAll(call.list(3));
    }

    private ProjectDescription describe(String name, Part part) throws IOException {
        List<String> siblings = new ArrayList<>();
        List<Coordinates> dependencies = new ArrayList<>();
        for (String needed : part.needs()) {
            if (parts.containsKey(needed)) {
                siblings.add(ImportContext.artifactId(needed));
            } else {
                context.dependencyOn(needed, note -> notes.add(name + ": " + note))
                        .ifPresent(dependencies::add);
            }
        }
        SearchPaths own = new SearchPaths(
                part.home(),
                List.of(part.home()),
                part.includePath(),
                part.units(),
                part.programs(),
                ForeignOptions.readPlain(List.of(), SyntaxMode.FPC, part.home(), notes::add));
        Map<Target, SearchPaths> paths = new LinkedHashMap<>();
        context.targets().forEach(target -> paths.put(target, own));
        ProjectDescription.Kind kind = part.programs().isEmpty()
                ? ProjectDescription.Kind.LIBRARY
                : context.kindOf(part.programs().get(0));
        return ProjectDescription.plain(
                        ProjectDescription.About.named(name).withVersion(version),
                        part.home(),
                        kind,
                        paths,
                        siblings,
                        dependencies)
                .with(ProjectDescription.Extras.ofPrograms(programNames, tests));
    }

    private Part part(PMakeScript.Statement call, Path folder) {
        return parts.computeIfAbsent(
                call.value(0),
                name -> new Part(
                        folder, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashSet<>()));
    }

    private List<Path> existing(List<String> names, Path folder, Consumer<String> report) {
        List<Path> found = new ArrayList<>();
        for (String name : names) {
            Optional.of(FileTrees.resolveBlind(folder, expanded(name, folder)))
                    .filter(Files::exists)
                    .ifPresentOrElse(
                            found::add, () -> report.accept(name + " is listed, but is not there. It is left out."));
        }
        return found;
    }

    private String expanded(String text, Path folder) {
        variables.put("PMAKE_SOURCE_DIR", root + "/");
        variables.put("PMAKE_CURRENT_SOURCE_DIR", folder + "/");
        return Pattern.compile("\\$\\((\\w+)\\)")
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(variables.getOrDefault(found.group(1), found.group())));
    }
}
