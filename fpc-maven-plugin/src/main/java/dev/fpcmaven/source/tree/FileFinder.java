package dev.fpcmaven.source.tree;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the file that a directive means. */
public record FileFinder(SourceTree tree, CompilerPaths compilerPaths, RecordingReader reader) {
    private static final String GENERATED = "/" + SourceTree.GENERATED + "/";

    /**
     * The one file that is meant, or none, or those that tie.
     *
     * @param from the file that the name is relative to, and that a leading {@code *} stands for
     * @param extraFolders what {@code $INCLUDEPATH} and {@code $OBJECTPATH} have named
     */
    public List<Path> find(FileKind kind, String written, Path from, List<Path> extraFolders) {
        for (String name : kind.spellings(expanded(written, from))) {
            List<Path> found = find(name, FileTrees.parent(from), extraFolders);
            if (found.isEmpty() && kind != FileKind.INCLUDE) {
                // A library that is only named, and is in one of the machine's folders, is left to the linker.
                boolean onlyOwn = kind == FileKind.STATIC_LIBRARY && !name.contains("/");
                found = firstOf(
                        onlyOwn
                                ? tree.settings().ownLibraryDirectories(tree.root())
                                : tree.settings().libraryDirectories(),
                        name);
            }
            if (kind == FileKind.RESOURCE && name.endsWith(".res")) {
                found = found.stream()
                        .filter(file -> !IdeResource.isOne(tree.inputs().file(file)))
                        .toList();
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** The static library that the linker will take for {@code -l}: one of the project's, if it sees no shared one of that
     * name first. In a folder that has both, it takes the shared one.
     */
    public List<Path> findStaticInPlaceOfShared(String written, Path from, List<Path> extraFolders) {
        List<Path> found =
                written.contains("/") ? List.of() : find(FileKind.STATIC_LIBRARY, written, from, extraFolders);
        if (found.size() != 1) {
            return found;
        }
        Path folder = FileTrees.parent(found.get(0));
        List<Path> searched = Stream.of(
                        extraFolders, tree.settings().libraryDirectories(), compilerPaths.libraryFolders())
                .flatMap(List::stream)
                .toList();
        String stem = UnitName.ofFile(found.get(0)).toString();
        for (Path earlier : Stream.concat(searched.stream().takeWhile(each -> !each.equals(folder)), Stream.of(folder))
                .toList()) {
            if (Stream.of(".so", ".dylib")
                    .anyMatch(extension -> !files(earlier, stem + extension).isEmpty())) {
                return List.of();
            }
        }
        return found;
    }

    /** The source of a unit in one of these folders. */
    public Optional<Path> unitIn(List<Path> folders, UnitName unit) {
        return Stream.of(".pp", ".pas")
                .flatMap(extension -> firstOf(folders, unit + extension).stream())
                .findFirst();
    }

    /** Every file that the name could mean on any target. */
    public List<Path> findForAnyTarget(FileKind kind, String written, Path from, List<Path> extraFolders) {
        if (written.matches("(/|\\w:).*")) {
            return List.of();
        }
        Set<Path> found = new LinkedHashSet<>(find(kind, written, from, extraFolders));
        for (String name : kind.spellings(expanded(written, from))) {
            if (kind != FileKind.INCLUDE) {
                tree.settings().libraryDirectories().forEach(folder -> found.addAll(files(folder, name)));
            }
            endingIn(name).filter(file -> !file.excluded()).forEach(file -> found.add(file.path()));
        }
        return List.copyOf(found);
    }

    /** The file that {@code uses a in 'path'} names. */
    public Optional<Path> unitFile(String path, Path from) {
        // The compiler tries its own extensions, whichever is written.
        String stem =
                path.substring(0, path.length() - FileTrees.extension(path).length());
        return Stream.of(path, stem + ".pp", stem + ".pas")
                .flatMap(name -> firstOf(List.of(FileTrees.parent(from), tree.root()), name).stream())
                .findFirst();
    }

    /** The file that a resource script, or a file that it includes, names. */
    public Optional<Path> scriptFile(String path, Path from, Path script) {
        return firstOf(List.of(FileTrees.parent(from), FileTrees.parent(script), tree.root()), path).stream()
                .findFirst();
    }

    /** The existing folders of a semicolon-separated list: from the module's folder, as the compiler has it, and from the source's. */
    public List<Path> folders(String list, Path from) {
        return Stream.of(list.replace("'", "").replace('\\', '/').split(";", -1))
                .flatMap(path -> Stream.of(tree.root(), FileTrees.parent(from))
                        .flatMap(start -> follow(start, path.strip()).stream()))
                .distinct()
                .toList();
    }

    /** A name in a directive, with its {@code *} filled in. */
    public static String expanded(String written, Path from) {
        int star = written.lastIndexOf('/') + 1;
        return written.startsWith("*", star)
                ? written.substring(0, star) + UnitName.ofFile(from) + written.substring(star + 1)
                : written;
    }

    private List<Path> find(String name, Path folder, List<Path> extraFolders) {
        Optional<Path> renewed = renewed(name, folder);
        if (renewed.isPresent()) {
            return List.of(renewed.get());
        }
        List<Path> beside = files(folder, name);
        if (name.contains("/") && !beside.isEmpty()) {
            return beside;
        }
        List<Path> best = TreeFile.mostSpecific(endingIn(name)
                .filter(file -> tree.counts(file) && !isCopyOfTheCompilers(file.path()))
                .toList());
        // The file beside the source is the compiler's own first choice. Only a platform folder overrules it.
        boolean overruled = !best.isEmpty()
                && beside.stream().noneMatch(best::contains)
                && beside.stream().allMatch(file -> tree.at(file).isPresent());
        if (!beside.isEmpty() && !overruled) {
            return beside;
        }
        List<Path> named = firstOf(extraFolders, name);
        if (!named.isEmpty()) {
            return named;
        }
        if (!best.isEmpty()) {
            return best.stream().sorted().toList();
        }
        Set<Path> elsewhere = new TreeSet<>();
        if (name.contains("/")) {
            Settings settings = tree.settings();
            Stream.concat(settings.includeDirectories().stream(), settings.sourceDirectories().stream())
                    .forEach(start -> elsewhere.addAll(files(start, name)));
        }
        if (elsewhere.isEmpty()) {
            elsewhere.addAll(files(tree.root(), name));
        }
        return elsewhere.isEmpty() ? firstOf(compilerPaths.includeFolders(), name) : List.copyOf(elsewhere);
    }

    /** A resource that the build has generated takes the place of the one that an IDE left at the same path. */
    private Optional<Path> renewed(String name, Path folder) {
        if (!name.regionMatches(true, name.length() - 4, ".lrs", 0, 4)
                && !name.regionMatches(true, name.length() - 4, ".res", 0, 4)) {
            return Optional.empty();
        }
        String sought =
                plain(folder) + "/" + name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
        return endingIn(name)
                .map(TreeFile::path)
                .filter(file -> plain(file).contains(GENERATED)
                        && sought.endsWith(
                                plain(file).substring(plain(file).lastIndexOf(GENERATED) + GENERATED.length() - 1)))
                .max(Comparator.comparingInt(Path::getNameCount));
    }

    private static String plain(Path path) {
        return path.toString().replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    /** The compiler copies a unit's form beside its {@code .ppu}, and Lazarus names that folder after the target. */
    private boolean isCopyOfTheCompilers(Path file) {
        return FileTrees.name(file).matches("(?i).*\\.(lfm|dfm|res)")
                && tree.named(UnitName.ofFile(file) + ".ppu").stream()
                        .anyMatch(unit -> FileTrees.parent(unit.path()).equals(file.getParent()));
    }

    private Stream<TreeFile> endingIn(String name) {
        String suffix = "/" + name.toLowerCase(Locale.ROOT).replaceAll("^(\\./)+", "");
        return tree.named(name.substring(name.lastIndexOf('/') + 1)).stream()
                .filter(file -> plain(file.path()).endsWith(suffix));
    }

    private List<Path> firstOf(List<Path> folders, String name) {
        for (Path folder : folders) {
            List<Path> found = files(folder, name);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    private List<Path> files(Path folder, String path) {
        return follow(folder, path).stream().filter(Files::isRegularFile).toList();
    }

    /** Where a path leads. At each step the exact name wins, and else any that differs only in letter case. */
    private List<Path> follow(Path folder, String path) {
        Path start = folder;
        String rest = path;
        try {
            Path root = Path.of(path).getRoot();
            if (root != null) {
                start = root.toAbsolutePath();
                rest = path.substring(root.toString().length());
            }
        } catch (InvalidPathException e) {
            NativeText.requirePassable(path, "The file name");
            return List.of();
        }
        List<Path> places = List.of(start);
        for (String step : rest.split("/", -1)) {
            List<Path> next = new ArrayList<>();
            for (Path place : places) {
                if (step.isEmpty() || step.equals(".")) {
                    next.add(place);
                } else if (step.equals("..")) {
                    next.add(Objects.requireNonNullElse(place.getParent(), place));
                } else {
                    List<String> names = reader.namesLike(place, step);
                    (names.contains(step) ? List.of(step) : names).forEach(name -> next.add(place.resolve(name)));
                }
            }
            places = next.stream().distinct().toList();
        }
        return places;
    }
}
