package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the files in a folder that say how it is built, and chooses those to import. */
public final class BuildFiles {
    public static final String FPMAKE = "fpmake.pp";
    public static final String PASBUILD = "project.xml";
    public static final String PMAKE = "pmake.txt";
    public static final String FPCMAKE = "makefile.fpc";

    /** In the order of preference. A Makefile.fpc beside another of these mostly only starts that. */
    static final List<String> READABLE = List.of(FPMAKE, PASBUILD, PMAKE, FPCMAKE);

    private static final Pattern UNREADABLE = Pattern.compile(
            "(gnu)?makefile|cmakelists\\.txt|.*\\.(dproj|dpk)|(build|make|compile).*\\.(sh|bat|cmd|ps1)");
    private static final int MOST_NAMED = 8;
    private static final int ROW = 4;
    private final ImportRequest request;
    private final Path root;
    private final Set<String> notes;
    private final List<Path> files;

    public BuildFiles(ImportRequest request, Set<String> notes) throws IOException {
        this.request = request;
        this.root = request.root();
        this.notes = notes;
        this.files = Files.isDirectory(request.from())
                ? SourceTree.of(
                                new ModuleSpec(
                                        root,
                                        Settings.builder()
                                                .sourceDirectories(List.of(root))
                                                .build()),
                                Target.ANY)
                        .files()
                        .stream()
                        .map(TreeFile::path)
                        .toList()
                : List.of();
    }

    /** Every file of the folder, if a folder is imported. */
    public List<Path> all() {
        return files;
    }

    /** Whether any project of Lazarus lies among examples. */
    public boolean hasExamples() {
        return files.stream()
                .anyMatch(file -> lowerName(file).endsWith(".lpi")
                        && FolderRole.DEMOS.above(file, root).isPresent());
    }

    /** Lazarus's files, one file of another tool, or none. The others are named in the notes. */
    public List<Path> choose() throws IOException {
        if (!Files.isDirectory(request.from())) {
            return List.of(request.from());
        }
        List<Path> lazarus = lazarusFiles();
        Optional<Path> other = Optional.empty();
        for (String name : READABLE) {
            Path file = FileTrees.resolveBlind(root, name);
            other = other.isEmpty()
                            && Files.isRegularFile(file)
                            && (!name.equals(PASBUILD) || PasBuildReader.isOne(file))
                            && (!name.equals(FPMAKE) || mayRunFpmake())
                    ? Optional.of(file)
                    : other;
        }
        // Lazarus's files come first, because those beside them are mostly generated from them.
        boolean onlyProjectsBelow =
                lazarus.stream().noneMatch(file -> root.equals(file.getParent()) || isPackage(file));
        List<Path> chosen = other.isPresent() && onlyProjectsBelow ? List.of(other.get()) : lazarus;
        if (!chosen.equals(lazarus)) {
            note(
                    "Lazarus projects are not imported, since " + FileTrees.name(chosen.get(0)) + " is",
                    lazarus,
                    "Name one with -Dfpc.from.");
        }
        List<Path> passedOver = files.stream()
                .filter(file -> !chosen.contains(file) && (chosen.isEmpty() || root.equals(file.getParent())))
                .toList();
        note(
                "These build files were not read",
                passedOver.stream()
                        .filter(file -> READABLE.contains(lowerName(file)))
                        .toList(),
                "Name one with -Dfpc.from to import it instead.");
        note(
                "These build files cannot be read",
                passedOver.stream().filter(BuildFiles::isUnreadable).toList(),
                "Compare their options with the POM's.");
        return chosen;
    }

    private boolean mayRunFpmake() {
        boolean may = request.fetched().isEmpty() || request.selection().runFpmake();
        if (!may) {
            notes.add("fpmake.pp is a program, and was not run. If you trust it, pass -Dfpc.runFpmake.");
        }
        return may;
    }

    /** Some paths in a sentence. */
    public void note(String what, Collection<Path> paths, String advice) {
        if (!paths.isEmpty()) {
            notes.add(what + ": "
                    + paths.stream()
                            .limit(MOST_NAMED)
                            .map(path -> FileTrees.relative(root, path))
                            .collect(Collectors.joining(", "))
                    + (paths.size() > MOST_NAMED ? " and " + (paths.size() - MOST_NAMED) + " more. " : ". ") + advice);
        }
    }

    private List<Path> lazarusFiles() throws IOException {
        List<Path> taken = new ArrayList<>();
        Map<FolderRole, List<Path>> aside = new EnumMap<>(FolderRole.class);
        Set<Path> dead = deadPackages();
        for (Path file : files) {
            if (!dead.contains(file) && LazarusFile.isOne(FileTrees.name(file))) {
                roleOf(file)
                        .map(role -> aside.computeIfAbsent(role, key -> new ArrayList<>()))
                        .orElse(taken)
                        .add(file);
            }
        }
        aside.forEach((role, projects) -> note(
                "Projects among the " + role + (role == FolderRole.TESTS ? " that do not use FPCUnit" : "")
                        + " are not imported",
                projects,
                "To take them, pass -Dfpc.also=" + role + ", or their paths."));
        return taken;
    }

    /** Those whose units are gone, and those that require one of them. */
    private Set<Path> deadPackages() throws IOException {
        List<Path> living = new ArrayList<>();
        Set<Path> dead = new LinkedHashSet<>();
        for (Path file : files.stream().filter(BuildFiles::isPackage).toList()) {
            (LazarusReader.isDead(file) ? dead : living).add(file);
        }
        for (Path gone : List.copyOf(dead)) {
            notes.add(FileTrees.relative(root, gone) + " is left out: none of the units that it lists is there.");
            Pattern requirement = Pattern.compile("(?i)<PackageName Value=."
                    + Pattern.quote(UnitName.ofFile(gone).toString()) + "[\"']");
            boolean replaced =
                    living.stream().anyMatch(other -> lowerName(other).equals(lowerName(gone)));
            for (Path file : living) {
                if (!replaced && SourceText.mentions(file, requirement) && dead.add(file)) {
                    notes.add(
                            FileTrees.relative(root, file) + " is left out: it requires " + FileTrees.name(gone) + ".");
                }
            }
        }
        return dead;
    }

    /** The reason to set a project aside, unless it is asked for. */
    private Optional<FolderRole> roleOf(Path file) throws IOException {
        for (FolderRole role : FolderRole.values()) {
            boolean asked = request.also().stream()
                    .anyMatch(word -> word.equals("all")
                            || word.equals(role.toString())
                            || file.startsWith(FileTrees.resolveBlind(root, word)));
            if (!asked
                    && (role.above(file, root).isPresent() || (role == FolderRole.DEMOS && isExample(file)))
                    && (role == FolderRole.DEMOS || !(isPackage(file) || LazarusReader.isTestProject(file)))) {
                return Optional.of(role);
            }
        }
        return Optional.empty();
    }

    /** Beside a package, a project is an example if its name says so, or if it is one of a row of small ones. */
    private boolean isExample(Path file) throws IOException {
        if (isPackage(file) || files.stream().noneMatch(BuildFiles::isPackage) || LazarusReader.isTestProject(file)) {
            return false;
        }
        Path above = FileTrees.parent(file).getParent();
        return lowerName(file).matches(".*(demo|example|sample)s?[\\d_-]*\\.lpi|project\\d+\\.lpi")
                || (!root.equals(above)
                        && !root.equals(file.getParent())
                        && files.stream()
                                        .filter(other -> lowerName(other).endsWith(".lpi")
                                                && Objects.equals(
                                                        FileTrees.parent(other).getParent(), above))
                                        .count()
                                >= ROW
                        && FolderRole.TOOLS.above(file, root).isEmpty()
                        && FolderRole.TESTS.above(file, root).isEmpty());
    }

    private static boolean isUnreadable(Path file) {
        boolean generated = lowerName(file).equals("makefile")
                && Files.exists(FileTrees.resolveBlind(FileTrees.parent(file), FPCMAKE));
        return UNREADABLE.matcher(lowerName(file)).matches() && !generated;
    }

    private static boolean isPackage(Path file) {
        return lowerName(file).endsWith(".lpk");
    }

    public static String lowerName(Path file) {
        return FileTrees.name(file).toLowerCase(Locale.ROOT);
    }
}
