package dev.fpcmaven.source.tree;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files in a module's source and include folders, at any depth. Nothing is read but their names. */
public final class SourceTree {
    /** Where generated sources are, inside the build folder. */
    public static final String GENERATED = "generated-sources/fpc";

    /** Where the files for editors are that depend on the machine, inside the module's folder. */
    public static final String FOR_EDITORS = ".fpc-ide";

    private static final Set<String> PASCAL = Set.of(".pas", ".pp", ".p", ".lpr", ".dpr");
    private static final Set<String> LEFTOVERS = Set.of("backup", "__history", "__recovery");

    private static final Set<String> VERSION_CONTROL = Set.of(".git", ".svn", ".hg");

    private static final Pattern STUB = Pattern.compile("\\A\\{ This file was automatically created by Lazarus");

    private final ModuleSpec spec;
    private final Settings settings;
    private final Settings chosen;
    private final Target target;
    private final InputRecord inputs;
    private final Excludes excludes;
    private final Set<Path> starts = new HashSet<>();
    private final Map<Path, TreeFile> files = new TreeMap<>();
    private final Set<Path> folders = new LinkedHashSet<>();
    private final Map<String, List<TreeFile>> byName = new HashMap<>();

    private SourceTree(ModuleSpec spec, Target target, InputRecord inputs) {
        this.inputs = inputs;
        this.spec = spec;
        this.settings = spec.settingsFor(target);
        this.chosen = spec.platformSettingsFor(target);
        this.target = target;
        this.excludes = new Excludes(settings.excludes());
        starts.addAll(settings.sourceDirectories());
        starts.addAll(settings.includeDirectories());
    }

    /** For a look at sources that no build depends on. */
    public static SourceTree of(ModuleSpec spec, Target target) throws IOException {
        return of(spec, target, new InputRecord());
    }

    /** The record gets the folders, and then whatever a scan of the tree reads. */
    public static SourceTree of(ModuleSpec spec, Target target, InputRecord inputs) throws IOException {
        SourceTree tree = new SourceTree(spec, target, inputs);
        // A folder that a matching <platform> rule names counts whatever it is called.

        for (Path folder : tree.chosen.sourceDirectories()) {
            tree.walk(folder, List.of(), true);
        }
        for (Path folder : spec.common().sourceDirectories()) {
            tree.walk(folder, tree.platformsAbove(folder), true);
        }
        for (Path folder : tree.chosen.includeDirectories()) {
            tree.walk(folder, List.of(), false);
        }
        for (Path folder : spec.common().includeDirectories()) {
            tree.walk(folder, tree.platformsAbove(folder), false);
        }
        return tree;
    }

    public static boolean isPascal(String fileName) {
        return PASCAL.contains(FileTrees.extension(fileName));
    }

    /** Whether a file is among any module's generated sources. */
    public static boolean isGenerated(Path file) {
        return file.toString().replace('\\', '/').contains("/" + GENERATED + "/");
    }

    public Path root() {
        return spec.root();
    }

    public Settings settings() {
        return settings;
    }

    public Target target() {
        return target;
    }

    /** Every file, also those that are excluded or for other targets. */
    public Collection<TreeFile> files() {
        return files.values();
    }

    public InputRecord inputs() {
        return inputs;
    }

    /** The files that may be units or programs on this target. */
    public List<TreeFile> pascalFiles() {
        return files.values().stream()
                .filter(file -> file.compiled() && counts(file) && isPascal(FileTrees.name(file.path())))
                .toList();
    }

    /** Changes when a file appears, goes, is renamed, or begins or ceases to count. */
    public Checksum listing() {
        StringBuilder names = new StringBuilder();
        files.values().forEach(file -> names.append(file.path()).append(counts(file) ? '\0' : '\1'));
        return Checksum.ofText(names.toString());
    }

    public boolean counts(TreeFile file) {
        return !file.excluded() && file.isFor(target);
    }

    /** Whether a file is the unit that Lazarus writes beside a package. That is no source of the module, unless one uses it. */
    public boolean isPackageStub(Path file) throws IOException {
        return !named(UnitName.ofFile(file) + ".lpk").isEmpty()
                && isPascal(FileTrees.name(file))
                && SourceText.mentions(inputs.file(file), STUB);
    }

    public Optional<TreeFile> at(Path path) {
        return Optional.ofNullable(files.get(path));
    }

    /** Every file of this name, in any letter case. */
    public List<TreeFile> named(String fileName) {
        return byName.getOrDefault(fileName.toLowerCase(Locale.ROOT), List.of());
    }

    /** Every file that could hold this unit. */
    public List<TreeFile> named(UnitName unit) {
        return Stream.of(".pas", ".pp", ".p")
                .flatMap(extension -> named(unit + extension).stream())
                .toList();
    }

    private List<PlatformName> platformsAbove(Path folder) {
        List<PlatformName> platforms = new ArrayList<>();
        for (String name : FileTrees.relative(spec.root(), folder).split("/", -1)) {
            PlatformName.ofFolder(name).ifPresent(platforms::add);
        }
        return platforms;
    }

    private void walk(Path top, List<PlatformName> platforms, boolean compiled) throws IOException {
        if (!FileTrees.isFolder(inputs.folder(top))) {
            return;
        }
        Deque<TreeFile> above = new ArrayDeque<>();
        Files.walkFileTree(top, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                TreeFile parent = above.peek();
                if ((parent != null && (isSkipped(folder) || isWalkedByItself(folder, top)))
                        || !folders.add(inputs.folder(folder))) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                List<PlatformName> names = new ArrayList<>(parent == null ? platforms : parent.platforms());
                if (parent != null) {
                    PlatformName.ofFolder(FileTrees.name(folder)).ifPresent(names::add);
                }
                boolean excluded = (parent != null && parent.excluded()) || isExcluded(folder, false);
                above.push(new TreeFile(folder, names, compiled, excluded));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = FileTrees.name(file);
                if (attributes.isRegularFile() && !name.startsWith(".")) {
                    TreeFile folder = above.getFirst();
                    TreeFile found = new TreeFile(
                            file, folder.platforms(), compiled, folder.excluded() || isExcluded(file, true));
                    files.put(file, found);
                    byName.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>(1))
                            .add(found);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException problem) throws IOException {
                boolean unwanted = !file.equals(top)
                        && (isSkipped(file) || above.getFirst().excluded() || isExcluded(file, false));
                if (unwanted || problem instanceof FileSystemLoopException || problem instanceof NoSuchFileException) {
                    return FileVisitResult.CONTINUE;
                }
                throw problem;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException problem) throws IOException {
                above.pop();
                return super.postVisitDirectory(folder, problem);
            }
        });
    }

    /** Whether a search of one folder, for a target, takes in the files of this folder inside it. */
    public static boolean searches(Path top, Path inner, Target target) {
        for (Path folder = inner;
                !folder.equals(top) && folder.getParent() != null;
                folder = FileTrees.parent(folder)) {
            if (isNeverSearched(folder)
                    || PlatformName.ofFolder(FileTrees.name(folder))
                            .filter(name -> !name.matches(target))
                            .isPresent()) {
                return false;
            }
        }
        return true;
    }

    /** Hidden folders, editors' leftovers and Maven's output. */
    public static boolean isNeverSearched(Path folder) {
        String name = FileTrees.name(folder).toLowerCase(Locale.ROOT);
        return name.startsWith(".") || LEFTOVERS.contains(name) || isOfOtherTools(folder);
    }

    /** The folders of version control and for editors, and the output of any Maven module. */
    public static boolean isOfOtherTools(Path folder) {
        String name = FileTrees.name(folder).toLowerCase(Locale.ROOT);
        return VERSION_CONTROL.contains(name)
                || name.equals(FOR_EDITORS)
                || (name.equals("target") && Files.exists(folder.resolveSibling("pom.xml")));
    }

    /** A folder that a rule names, and that the way down from another would take for another platform's. */
    private boolean isWalkedByItself(Path folder, Path top) {
        return (chosen.sourceDirectories().contains(folder)
                        || chosen.includeDirectories().contains(folder))
                && !searches(top, folder, target);
    }

    private boolean isSkipped(Path folder) {
        return isNeverSearched(folder) || spec.skippedDirectories().contains(folder);
    }

    /** Patterns start from the module's folder or from any of its source and include folders. */
    private boolean isExcluded(Path path, boolean isFile) {
        if (excludes.isEmpty()) {
            return false;
        }
        for (Path start = path.getParent(); start != null; start = start.getParent()) {
            if (starts.contains(start) && excludes.matches(FileTrees.relative(start, path), isFile)) {
                return true;
            }
        }
        String fromRoot = FileTrees.relative(spec.root(), path);
        return excludes.matches(fromRoot, isFile) || excludes.matches("./" + fromRoot, isFile);
    }
}
