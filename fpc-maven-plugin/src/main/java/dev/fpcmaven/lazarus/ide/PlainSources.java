package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.compiler.options.OptionPaths;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.FileFinder;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Sources as an editor needs them, whose compiler works without the plugin's help: with every folder on a search path.
 *
 * @param options those that are not about folders, less what Lazarus's packages add
 */
public record PlainSources(ModuleScan scan, List<ScannedSource> all, List<String> options) {
    /** These of a scan's sources. */
    public static PlainSources of(ModuleScan scan, List<ScannedSource> sources, Dependencies dependencies) {
        Settings settings = scan.context().settings();
        Settings ofLazarus = dependencies.ofLazarus();
        Path root = scan.context().root();
        Settings own = Settings.builder()
                .mode(settings.effectiveMode())
                .defines(settings.defines().stream()
                        .filter(define -> !ofLazarus.defines().contains(define))
                        .toList())
                .compilerArgs(OptionPaths.relocate(
                        settings.compilerArgs().stream()
                                .filter(option -> !ofLazarus.compilerArgs().contains(option))
                                .toList(),
                        root,
                        path -> root.resolve(path).toString()))
                .build();
        return new PlainSources(scan, sources, CompilerArguments.of(own));
    }

    public List<ScannedSource> units() {
        return all.stream().filter(ScannedSource::isUnit).toList();
    }

    /** The first source folder, where a package goes. */
    Path home() {
        return scan.context().settings().sourceDirectories().stream()
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(scan.context().root());
    }

    /** With the source folders themselves, where new units go. */
    public List<Path> unitFolders() {
        return inSearchOrder(Stream.concat(
                all.stream().map(source -> FileTrees.parent(source.file())),
                scan.context().settings().sourceDirectories().stream().filter(Files::isDirectory)));
    }

    public List<Path> includeFolders() {
        return inSearchOrder(Stream.concat(
                named(Set.of(FileKind.INCLUDE)).map(PlainSources::startOf),
                scan.context().settings().includeDirectories().stream().filter(Files::isDirectory)));
    }

    /** For the linker. */
    public List<Path> libraryFolders() {
        return Stream.concat(
                        scan.context().settings().libraryDirectories().stream(),
                        named(Set.of(FileKind.OBJECT, FileKind.STATIC_LIBRARY)).map(PlainSources::startOf))
                .distinct()
                .toList();
    }

    List<Path> includes() {
        return all.stream()
                .flatMap(source -> source.texts().stream().skip(1))
                .map(SourceFile::path)
                .distinct()
                .toList();
    }

    /** Why the compiler alone would not build the same from them, each with its remedy.
     *
     * @param home the folder that it runs in, which it searches first
     * @param users all sources that may use these units
     */
    List<String> obstacles(Path home, Collection<ScannedSource> users) throws IOException {
        Set<String> obstacles = new LinkedHashSet<>();
        List<Path> unitPath =
                Stream.concat(Stream.of(home), unitFolders().stream()).toList();
        Map<UnitName, Path> files = new HashMap<>();
        units().forEach(unit -> files.put(unit.name(), unit.file()));
        Set<String> spellings = new HashSet<>();
        for (Use use : users.stream().flatMap(user -> user.uses().stream()).toList()) {
            Path file = files.get(use.unit());
            if (file != null && use.file().isEmpty() && spellings.add(use.unit().toString())) {
                compare(file, use.unit() + FileTrees.extension(FileTrees.name(file)), unitPath)
                        .ifPresent(obstacles::add);
            }
        }
        List<Path> includePath = includeFolders();
        for (Reference.ToFile reference :
                named(Set.of(FileKind.INCLUDE, FileKind.RESOURCE)).toList()) {
            Path from = reference.span().file();
            String name = nameIn(reference);
            if (FileTrees.extension(name).equals(".rc")) {
                obstacles.add(reference.target() + " is a script, which needs windres. Use a .res file.");
            } else if (!SourceTree.isGenerated(reference.target()) || !name.matches("(?i).*\\.(res|lrs)")) {
                compare(
                                reference.target(),
                                name,
                                Stream.concat(
                                                Stream.of(FileTrees.parent(from)),
                                                reference.kind() == FileKind.INCLUDE
                                                        ? includePath.stream()
                                                        : Stream.empty())
                                        .toList())
                        .ifPresent(obstacles::add);
            }
        }
        for (Path file : all.stream()
                .flatMap(source -> source.texts().stream())
                .map(SourceFile::path)
                .distinct()
                .toList()) {
            try (InputStream in = Files.newInputStream(file)) {
                Text.utf16(in.readNBytes(4)).ifPresent(any -> obstacles.add(file + " is UTF-16. Save it as UTF-8."));
            }
        }
        return List.copyOf(obstacles);
    }

    /** The compiler tries a name as it is written, in lower case and in capitals. */
    private static Optional<String> compare(Path wanted, String name, List<Path> folders) throws IOException {
        Optional<Path> found = folders.stream()
                .flatMap(folder -> Stream.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
                        .map(folder::resolve))
                .filter(Files::isRegularFile)
                .findFirst();
        if (found.isEmpty()) {
            return Optional.of(
                    wanted + " is not found as " + name + ". Spell both alike, or name the file in lower case.");
        }
        return Files.isSameFile(found.get(), wanted)
                ? Optional.empty()
                : Optional.of(
                        found.get() + " is found before " + wanted + ". Move the first into a folder of its own.");
    }

    private Stream<Reference.ToFile> named(Set<FileKind> kinds) {
        return all.stream()
                .flatMap(source -> source.references().stream())
                .flatMap(reference -> reference instanceof Reference.ToFile file && kinds.contains(file.kind())
                        ? Stream.of(file)
                        : Stream.empty());
    }

    private static String nameIn(Reference.ToFile reference) {
        String name = FileFinder.expanded(
                reference.written().replace('\\', '/'), reference.span().file());
        return FileTrees.extension(name).isEmpty()
                ? name + FileTrees.extension(FileTrees.name(reference.target()))
                : name;
    }

    /** The folder from which a directive's own path leads to its file. */
    private static Path startOf(Reference.ToFile reference) {
        Path start = FileTrees.parent(reference.target());
        String name = nameIn(reference);
        for (long i = name.matches("(/|\\w:|\\.).*")
                        ? 0
                        : name.chars().filter(c -> c == '/').count();
                i > 0 && start.getParent() != null;
                i--) {
            start = FileTrees.parent(start);
        }
        return start;
    }

    /** A platform's folder comes before the one that holds it, and a system's before its family's. */
    private List<Path> inSearchOrder(Stream<Path> folders) {
        Comparator<Path> precision = Comparator.comparingInt(
                folder -> Stream.of(scan.context().relative(folder).split("/", -1))
                        .flatMap(name -> PlatformName.ofFolder(name).stream())
                        .mapToInt(name -> 2 * name.osPrecision() + (name.cpu().isEmpty() ? 0 : 1))
                        .max()
                        .orElse(0));
        return folders.distinct().sorted(precision.reversed()).toList();
    }
}
