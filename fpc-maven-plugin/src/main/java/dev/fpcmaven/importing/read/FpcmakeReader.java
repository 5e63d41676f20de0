package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Describes a {@code Makefile.fpc} and those of its {@code dirs}.  */
public final class FpcmakeReader {
    private final ImportContext context;
    private final Set<String> notes;
    private final Path root;
    private final Map<Path, FpcmakeFile> files = new LinkedHashMap<>();

    private FpcmakeReader(Path root, ImportContext context, Set<String> notes) {
        this.root = root;
        this.context = context;
        this.notes = notes;
    }

    public static List<ProjectDescription> read(Path file, ImportContext context, Set<String> notes)
            throws IOException {
        FpcmakeReader reader = new FpcmakeReader(FileTrees.parent(file), context, notes);
        reader.collect(file);
        Map<Path, String> ids = new HashMap<>();
        reader.files.forEach((path, read) -> {
            String id = reader.about(path, read).artifactId();
            ids.put(
                    path,
                    ids.containsValue(id)
                            ? ImportContext.artifactId(
                                    id + "-" + FileTrees.relative(reader.root, FileTrees.parent(path)))
                            : id);
        });
        List<ProjectDescription> modules = new ArrayList<>();
        for (Map.Entry<Path, FpcmakeFile> entry : reader.files.entrySet()) {
            modules.addAll(reader.describe(entry.getKey(), entry.getValue(), ids));
        }
        return modules;
    }

    private void collect(Path path) throws IOException {
        FpcmakeFile file = new FpcmakeFile(Text.decode(SourceText.readRaw(path)));
        files.put(path, file);
        for (String name : file.words("target.dirs", context.host(), notesOn(path))) {
            Path inner = FileTrees.resolveBlind(FileTrees.parent(path), name + "/Makefile.fpc");
            if (!Files.isRegularFile(inner)) {
                notesOn(path).accept("The folder " + name + " has no Makefile.fpc. It is left out.");
            } else if (files.keySet().stream().noneMatch(inner::equals)
                    && inner.toRealPath().startsWith(FileTrees.parent(path).toRealPath())
                    && !Files.isSameFile(inner, path)) {
                collect(inner);
            }
        }
    }

    private List<ProjectDescription> describe(Path path, FpcmakeFile file, Map<Path, String> ids) throws IOException {
        Map<Target, SearchPaths> paths = new LinkedHashMap<>();
        for (Target target : context.targets()) {
            SearchPaths own = paths(path, file, target);
            if (!own.units().isEmpty() || !own.programs().isEmpty()) {
                paths.put(target, own);
            }
        }
        List<String> siblings = new ArrayList<>();
        List<Coordinates> dependencies = new ArrayList<>();
        for (String name : file.words("require.packages", context.host(), notesOn(path))) {
            String plain = name.replaceFirst("\\(.*", "");
            if (ids.containsValue(ImportContext.artifactId(plain))
                    && !context.isBundledPackage(plain)
                    && !ImportContext.artifactId(plain).equals(ids.get(path))) {
                siblings.add(ImportContext.artifactId(plain));
            } else {
                context.dependencyOn(plain, notesOn(path)).ifPresent(dependencies::add);
            }
        }
        ProjectDescription.About about = about(path, file).withArtifactId(Objects.requireNonNull(ids.get(path)));
        file.unread().forEach(what -> notesOn(path).accept(what + " is not carried over."));
        List<ProjectDescription> modules = new ArrayList<>();
        for (Map.Entry<ProjectDescription.Kind, Set<Path>> kind : byKind(paths).entrySet()) {
            Map<Target, SearchPaths> own = new LinkedHashMap<>(paths);
            own.replaceAll((target, all) -> all.listing(
                    all.units(),
                    all.programs().stream().filter(kind.getValue()::contains).toList()));
            modules.add(ProjectDescription.plain(
                    modules.isEmpty() ? about : about.withArtifactId(about.artifactId() + "-shared"),
                    FileTrees.parent(path),
                    kind.getKey(),
                    own,
                    siblings,
                    dependencies));
        }
        return modules;
    }

    /** Shared libraries are listed among the programs, and need a module of their own. */
    private Map<ProjectDescription.Kind, Set<Path>> byKind(Map<Target, SearchPaths> paths) throws IOException {
        Map<ProjectDescription.Kind, Set<Path>> kinds = new EnumMap<>(ProjectDescription.Kind.class);
        for (Path main : paths.values().stream()
                .flatMap(own -> own.programs().stream())
                .distinct()
                .toList()) {
            kinds.computeIfAbsent(context.kindOf(main), kind -> new HashSet<>()).add(main);
        }
        return kinds.isEmpty() && !paths.isEmpty() ? Map.of(ProjectDescription.Kind.LIBRARY, Set.of()) : kinds;
    }

    private SearchPaths paths(Path path, FpcmakeFile file, Target target) throws IOException {
        Path home = FileTrees.parent(path);
        Consumer<String> report = target.equals(context.host()) ? notesOn(path) : note -> {};
        Function<String, List<Path>> folders = key -> file.words("compiler." + key, target, report).stream()
                .map(name -> FileTrees.resolveBlind(home, name))
                .filter(Files::isDirectory)
                .toList();
        List<Path> sourcePath = Stream.concat(Stream.of(home), folders.apply("sourcedir").stream())
                .toList();
        List<Path> unitPath = Stream.concat(sourcePath.stream(), folders.apply("unitdir").stream())
                .toList();
        List<String> units = new ArrayList<>(file.words("target.units", target, report));
        units.addAll(file.words("target.implicitunits", target, report));
        Settings libraries = Settings.builder()
                .libraryDirectories(folders.apply("librarydir"))
                .libraryDirectories(folders.apply("objectdir"))
                .build();
        return new SearchPaths(
                        home,
                        unitPath,
                        folders.apply("includedir"),
                        sources(units, unitPath, report),
                        sources(file.words("target.programs", target, report), sourcePath, report),
                        libraries)
                .plus(ForeignOptions.readPlain(
                        file.words("compiler.options", target, report), SyntaxMode.FPC, home, report));
    }

    private static List<Path> sources(List<String> names, List<Path> folders, Consumer<String> report) {
        List<Path> sources = new ArrayList<>();
        for (String name : names) {
            folders.stream()
                    .flatMap(folder -> Stream.of(".pp", ".pas", ".lpr", ".dpr", "")
                            .map(extension -> FileTrees.resolveBlind(folder, name + extension)))
                    .filter(file -> SourceTree.isPascal(FileTrees.name(file)) && Files.isRegularFile(file))
                    .findFirst()
                    .ifPresentOrElse(
                            sources::add, () -> report.accept(name + " is listed, but is not there. It is left out."));
        }
        return sources;
    }

    private ProjectDescription.About about(Path path, FpcmakeFile file) {
        String name = file.value("package.name");
        return (name.isEmpty()
                        ? ProjectDescription.About.ofFolder(FileTrees.parent(path), "")
                        : ProjectDescription.About.named(name))
                .withVersion(file.value("package.version"));
    }

    private Consumer<String> notesOn(Path path) {
        return note -> notes.add(FileTrees.relative(root, path) + ": " + note);
    }
}
