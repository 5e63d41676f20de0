package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Describes PasBuild's {@code project.xml} and those of its modules. */
public final class PasBuildReader {
    private static final Pattern ROOT = Pattern.compile("(?s)<project\\b.*<(build|modules)>");

    /** What is carried over, and what only says where PasBuild puts things. Tests are found by their folder. */
    private static final Pattern UNDERSTOOD = Pattern.compile(String.join(
            "|",
            "name|version|author|license|description|projectUrl|modules/module|moduleDependencies/module|dependencies/dependency/(name|version)",
            "build/(packaging|projectType|mainSource|executableName|sourceDirectory|outputDirectory|manualUnitPaths|resources/(directory|filtering))",
            "(build|profiles/profile)/(id|defines/define|compilerOptions/option)|build/(unitPaths|includePaths)/path|build/bootstrapExclude/unit",
            "test/(framework|testSource|testSourceDirectory|frameworkOptions/option)"));

    private final ImportContext context;
    private final Set<String> notes;
    private final Path root;
    private final Set<Path> seen = new HashSet<>();
    private final List<ProjectDescription> modules = new ArrayList<>();

    private PasBuildReader(Path root, ImportContext context, Set<String> notes) {
        this.root = root;
        this.context = context;
        this.notes = notes;
    }

    /** Other tools use the file's name too. */
    static boolean isOne(Path file) throws IOException {
        return SourceText.mentions(file, ROOT);
    }

    public static List<ProjectDescription> read(Path file, ImportContext context, Set<String> notes)
            throws IOException {
        PasBuildReader reader = new PasBuildReader(FileTrees.parent(file), context, notes);
        reader.follow(file, "", true);
        return reader.modules;
    }

    private void follow(Path file, String inheritedVersion, boolean active) throws IOException {
        Element project = parse(file);
        Path home = FileTrees.parent(file);
        Consumer<String> report = note -> notes.add(FileTrees.relative(root, file) + ": " + note);
        String version = text(project, "version", inheritedVersion);
        reportUnknown(project, "", report);
        seen.add(file.toRealPath());
        for (Path inner : projectFiles(project, "modules/module", home, report)) {
            if (!seen.contains(inner.toRealPath())) {
                follow(
                        inner,
                        version,
                        active
                                && at(project, "modules/module").stream()
                                        .noneMatch(module -> module.getAttribute("activeByDefault")
                                                        .equalsIgnoreCase("false")
                                                && FileTrees.resolveBlind(
                                                                home,
                                                                module.getTextContent()
                                                                        .strip())
                                                        .equals(inner.getParent())));
            }
        }
        String packaging = text(project, "build/packaging", text(project, "build/projectType", "application"));
        if (!packaging.equals("pom")) {
            modules.add(describe(project, home, version, packaging.equals("library"), active, report));
        }
    }

    private ProjectDescription describe(
            Element project, Path home, String version, boolean isLibrary, boolean active, Consumer<String> report)
            throws IOException {
        Path sources = FileTrees.resolveBlind(home, text(project, "build/sourceDirectory", "src/main/pascal"));
        Path main = FileTrees.resolveBlind(sources, text(project, "build/mainSource", "Main.pas"));
        if (!isLibrary && !Files.isRegularFile(main)) {
            throw new BuildException(
                    home.resolve(BuildFiles.PASBUILD) + " has the main source " + main + ", which is not there.");
        }
        String name = text(project, "name", FileTrees.name(home));
        String executable = text(project, "build/executableName", name.toLowerCase(Locale.ROOT));
        List<Path> programs = isLibrary ? List.of() : List.of(main);
        Map<Target, SearchPaths> paths =
                paths(project, home, sources, programs, options(at(project, "build"), home, report));
        List<String> siblings = new ArrayList<>();
        for (Path other : projectFiles(project, "moduleDependencies/module", home, report)) {
            siblings.add(ImportContext.artifactId(text(parse(other), "name", FileTrees.name(FileTrees.parent(other)))));
        }
        List<Coordinates> dependencies = at(project, "dependencies/dependency").stream()
                .map(dependency -> context.dependencyOn(
                        text(dependency, "name", ""),
                        Optional.of(text(dependency, "version", "")).filter(least -> least.matches("\\d[\\w.-]*")),
                        "it",
                        report))
                .toList();
        List<ProjectDescription.Profile> profiles =
                new ArrayList<>(List.of(new ProjectDescription.Profile("", Map.of(), Map.of())));
        for (Element profile : at(project, "profiles/profile")) {
            List<Element> both = Stream.concat(at(project, "build").stream(), Stream.of(profile))
                    .toList();
            profiles.add(new ProjectDescription.Profile(
                    ImportContext.artifactId(text(profile, "id", "")),
                    Map.of(),
                    paths(project, home, sources, programs, options(both, home, report))));
        }
        List<ResourceFolder> resources = at(project, "build/resources").stream()
                .map(resource -> new ResourceFolder(
                        FileTrees.resolveBlind(home, text(resource, "directory", "src/main/resources")),
                        List.of(),
                        List.of(),
                        "",
                        Optional.of(UnaryOperator.<String>identity())
                                .filter(any -> text(resource, "filtering", "").equals("true"))))
                .toList();
        Set<ProjectDescription.Trait> traits =
                new HashSet<>(active ? Set.of() : Set.of(ProjectDescription.Trait.INACTIVE));
        for (ResourceFolder resource : resources) {
            if (FileTrees.files(resource.directory()).stream()
                    .anyMatch(file -> FileTrees.extension(FileTrees.name(file)).equals(".inc"))) {
                traits.add(ProjectDescription.Trait.INCLUDES_RESOURCES);
            }
        }
        ProjectDescription.About about = new ProjectDescription.About(
                        ImportContext.artifactId(name),
                        Optional.empty(),
                        name,
                        text(project, "description", ""),
                        text(project, "author", ""),
                        text(project, "license", ""),
                        text(project, "projectUrl", ""))
                .withVersion(version);
        return new ProjectDescription(
                about,
                home,
                isLibrary ? ProjectDescription.Kind.LIBRARY : context.kindOf(main),
                paths,
                siblings,
                dependencies,
                Map.of(),
                profiles,
                new ProjectDescription.Extras(
                        Map.of(),
                        Optional.empty(),
                        resources,
                        Optional.empty(),
                        Optional.empty(),
                        Map.of(main, executable),
                        Optional.empty(),
                        testProgram(project, home),
                        traits));
    }

    private Map<Target, SearchPaths> paths(
            Element project, Path home, Path sources, List<Path> programs, Settings options) throws IOException {
        List<Path> files = FileTrees.files(sources);
        Map<Target, SearchPaths> paths = new LinkedHashMap<>();
        for (Target target : context.targets()) {
            Set<String> symbols = context.symbols(target, options.defines()).keySet();
            List<Path> unitPath = folders(project, "unitPaths", sources, files, symbols);
            List<Path> units = files.stream()
                    .filter(file -> programs.isEmpty()
                            && SourceTree.isPascal(FileTrees.name(file))
                            && unitPath.contains(file.getParent()))
                    .toList();
            paths.put(
                    target,
                    new SearchPaths(
                            home,
                            unitPath,
                            folders(project, "includePaths", sources, files, symbols),
                            units,
                            programs,
                            options));
        }
        return paths;
    }

    /** The runner, unless it is FPCUnit's. Those tests are found by their folder. */
    private static List<Path> testProgram(Element project, Path home) throws IOException {
        Path runner = FileTrees.resolveBlind(
                home,
                text(project, "test/testSourceDirectory", "src/test/pascal") + "/"
                        + text(project, "test/testSource", "TestRunner.pas"));
        return Files.isRegularFile(runner)
                        && !text(project, "test/framework", "").equalsIgnoreCase("fpcunit")
                        && Collections.disjoint(
                                Tokens.usedIn(runner), Set.of("fpcunit", "consoletestrunner", "testregistry"))
                ? List.of(runner)
                : List.of();
    }

    /** Every folder with sources, or only the listed ones, less those whose condition does not hold. */
    private static List<Path> folders(
            Element project, String list, Path sources, List<Path> files, Set<String> symbols) {
        Set<Path> folders = new LinkedHashSet<>(List.of(sources));
        files.stream()
                .map(FileTrees::parent)
                .filter(any -> !text(project, "build/manualUnitPaths", "").equals("true"))
                .forEach(folders::add);
        for (Element path : at(project, "build/" + list + "/path")) {
            Path folder = FileTrees.resolveBlind(sources, path.getTextContent().strip());
            String condition = path.getAttribute("condition").toUpperCase(Locale.ROOT);
            if (condition.isEmpty() || symbols.contains(condition)) {
                folders.add(folder);
            } else {
                folders.removeIf(inner -> inner.startsWith(folder));
            }
        }
        return List.copyOf(folders);
    }

    private static Settings options(List<Element> places, Path home, Consumer<String> report) throws IOException {
        List<String> words = new ArrayList<>();
        for (Element place : places) {
            at(place, "defines/define")
                    .forEach(define -> words.add("-d" + define.getTextContent().strip()));
            at(place, "compilerOptions/option")
                    .forEach(option ->
                            words.addAll(List.of(option.getTextContent().strip().split("\\s+(?=-)", -1))));
        }
        return ForeignOptions.readPlain(words, SyntaxMode.OBJFPC, home, report);
    }

    private static List<Path> projectFiles(Element project, String list, Path home, Consumer<String> report) {
        List<Path> files = new ArrayList<>();
        for (Element module : at(project, list)) {
            String folder = module.getTextContent().strip();
            Optional.of(FileTrees.resolveBlind(home, folder + "/" + BuildFiles.PASBUILD))
                    .filter(Files::isRegularFile)
                    .ifPresentOrElse(
                            files::add,
                            () -> report.accept("The module " + folder + " has no project.xml. It is left out."));
        }
        return files;
    }

    private static void reportUnknown(Element parent, String above, Consumer<String> report) {
        for (Element child : Xml.children(parent)) {
            String path = above + child.getTagName();
            if (!Xml.children(child).isEmpty()) {
                reportUnknown(child, path + "/", report);
            } else if (!child.getTextContent().isBlank()
                    && !UNDERSTOOD.matcher(path).matches()) {
                report.accept(path + " is not carried over.");
            }
        }
    }

    private static Element parse(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Xml.parse(in, file.toString());
        }
    }

    private static String text(Element parent, String path, String byDefault) {
        return at(parent, path).stream()
                .map(element -> element.getTextContent().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(byDefault);
    }

    private static List<Element> at(Element parent, String path) {
        List<Element> found = List.of(parent);
        for (String name : path.split("/", -1)) {
            found = found.stream()
                    .flatMap(element -> Xml.children(element, name).stream())
                    .toList();
        }
        return found;
    }
}
