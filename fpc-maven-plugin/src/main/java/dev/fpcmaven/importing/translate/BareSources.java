package dev.fpcmaven.importing.translate;

import dev.fpcmaven.engine.plan.LeftOut;
import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.importing.read.FolderRole;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.SystemUnits;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out a module from nothing but a folder of sources, for this machine's target. */
public final class BareSources {
    private static final Pattern DELPHI_FILE = Pattern.compile("(?i).*\\.(dpr|dpk|dproj)");

    private final Path root;
    private final Confinement confinement;
    private final Optional<SyntaxMode> chosen;
    private final boolean onlyReached;
    private final Optional<AsLibrary> library;
    private final ImportContext context;
    private final Set<String> notes;
    private final Map<String, String> excludes = new TreeMap<>();
    private final Map<String, String> windowsOnly = new TreeMap<>();
    private final Set<Path> testFolders = new TreeSet<>();
    private final List<String> rootUnits = new ArrayList<>();

    /**
     * One way to read the sources.
     *
     * @param mode absent to go by the kinds of file
     * @param onlyReached whether to build only the units that the programs reach, as the compiler by itself would
     * @param library present to take the units alone
     */
    public record Guess(Optional<SyntaxMode> mode, boolean onlyReached, Optional<AsLibrary> library) {}

    /** What is known of sources that are to be a library.
     *
     * @param folders those that hold it
     * @param provided the units of its dependencies
     * @param broken files that have been seen not to compile
     */
    public record AsLibrary(
            List<Path> folders,
            List<Coordinates> dependencies,
            Set<UnitName> provided,
            List<String> lazarusPackages,
            Set<Path> broken) {}

    private BareSources(ImportRequest request, Guess guess, ImportContext context, Set<String> notes) {
        this.chosen = guess.mode();
        this.onlyReached = guess.onlyReached();
        this.library = guess.library();
        this.root = request.root();
        this.confinement = new Confinement(request, notes);
        this.context = context;
        this.notes = notes;
    }

    public static ImportedModule read(ImportRequest request, Guess guess, ImportContext context, Set<String> notes)
            throws IOException {
        return new BareSources(request, guess, context, notes).read();
    }

    private ImportedModule read() throws IOException {
        SourceTree everything = SourceTree.of(
                new ModuleSpec(
                        root,
                        Settings.builder().sourceDirectories(List.of(root)).build()),
                context.host());
        boolean delphi = everything.files().stream()
                .anyMatch(
                        file -> DELPHI_FILE.matcher(FileTrees.name(file.path())).matches());
        SyntaxMode mode = delphi ? SyntaxMode.DELPHI : SyntaxMode.OBJFPC;
        List<Path> files = new ArrayList<>();
        for (TreeFile file : everything.files()) {
            Optional<Path> aside =
                    FolderRole.DEMOS.above(file.path(), root).or(() -> FolderRole.TESTS.above(file.path(), root));
            if (Generator.isGrammar(FileTrees.name(file.path()))
                    && !everything.named(UnitName.ofFile(file.path())).isEmpty()) {
                excludes.put(pattern(file.path()), "a grammar whose unit is among the sources");
            }
            if (!SourceTree.isPascal(FileTrees.name(file.path()))
                    && !FileTrees.extension(FileTrees.name(file.path())).equals(".inc")) {
                continue;
            }
            if (aside.isEmpty()
                    && library.filter(own -> own.folders().stream().noneMatch(FileTrees.parent(file.path())::equals))
                            .isPresent()
                    && SourceTree.isPascal(FileTrees.name(file.path()))) {
                excludes.put(pattern(file.path()), "a part of a program");
            } else if (aside.isEmpty()) {
                files.add(file.path());
            } else if (FolderRole.DEMOS.above(file.path(), root).isEmpty()
                    && Text.decode(SourceText.readRaw(file.path())).matches("(?is).*\\btestregistry\\b.*")) {
                testFolders.add(aside.get());
            }
            aside.ifPresent(folder -> excludes.put(pattern(folder) + "/**", "examples or tests"));
        }
        if (files.stream().map(FileTrees::name).noneMatch(SourceTree::isPascal)) {
            throw new BuildException("There is nothing to import in " + root + ": no project file or Pascal source.");
        }
        Path common = FileTrees.commonAncestor(FileTrees.parent(files.get(0)), files);
        // Not a platform's folder itself, or its siblings for other platforms would never count.
        Path top = PlatformName.ofFolder(FileTrees.name(common)).isPresent() && !common.equals(root)
                ? FileTrees.parent(common)
                : common;
        excludes.keySet()
                .removeIf(pattern ->
                        !root.resolve(pattern.replace("/**", "")).normalize().startsWith(top));
        Settings.Builder base = Settings.builder()
                .sourceDirectories(List.of(top))
                .lazarusPackages(library.map(AsLibrary::lazarusPackages).orElse(List.of()));
        if (chosen.isPresent() && library.isPresent()) {
            base.mode(chosen.get());
        } else if (chosen.isPresent()) {
            base.add(ForeignOptions.readPlain(List.of(), chosen.get(), root, notes::add));
            notes.add("The mode is set to " + chosen.get() + ", because the sources compile in it.");
        } else if (delphi) {
            base.mode(mode);
            notes.add("The mode is set to delphi, because there are Delphi project files.");
        }
        boolean programs = leaveOutWhatCannotBuild(configured(base.build(), context.host()));
        base.units(rootUnits);
        Map<Target, Settings> settings = new LinkedHashMap<>();
        for (Target target : context.targets()) {
            settings.put(target, withExcludes(configured(base.build(), target), target));
        }
        Map<String, String> reasons = new HashMap<>(excludes);
        reasons.putAll(windowsOnly);
        Settings tests =
                Settings.builder().sourceDirectories(List.copyOf(testFolders)).build();
        return new ImportedModule(
                ProjectDescription.About.ofFolder(root, ""),
                root,
                programs ? Packaging.PROGRAM : Packaging.LIBRARY,
                settings,
                reasons,
                ImportedModule.Tests.of(library.isPresent() ? Settings.NONE : tests),
                library.map(AsLibrary::dependencies).orElse(List.of()),
                List.of(),
                ProjectDescription.Extras.NONE);
    }

    /** With the options of an {@code fpc.cfg} beside the sources, which the compiler would read. */
    private Settings configured(Settings base, Target target) throws IOException {
        Path top = base.sourceDirectories().get(0);
        for (Path folder : List.of(top, root)) {
            Path cfg = FileTrees.resolveBlind(folder, "fpc.cfg");
            if (Files.isRegularFile(cfg)) {
                SearchPaths read = new SearchPaths(root, List.of(), List.of(), List.of(), List.of(), Settings.NONE)
                        .plus(ForeignOptions.read(
                                ForeignOptions.inFile(cfg, folder, target, notes::add), folder, notes::add));
                Predicate<Path> apart =
                        other -> Files.isDirectory(other) && other.startsWith(root) && !other.startsWith(top);
                Stream.concat(read.unitPath().stream(), read.includePath().stream())
                        .filter(other -> !other.startsWith(root))
                        .forEach(other -> notes.add("fpc.cfg names the folder " + other
                                + ", which is outside the project. It is left out."));
                return base.plus(confinement.of(read).options())
                        .plus(Settings.builder()
                                .includeDirectories(read.includePath().stream()
                                        .filter(apart)
                                        .toList())
                                .build());
            }
        }
        return base;
    }

    /** Returns whether any program is left. */
    private boolean leaveOutWhatCannotBuild(Settings base) throws IOException {
        SourceTree tree = SourceTree.of(new ModuleSpec(root, withExcludes(base, context.host())), context.host());
        SourceScanner scanner = new SourceScanner(
                tree, new Dialect(context.symbols(context.host(), base.defines()), base.effectiveMode(), false));
        Map<UnitName, List<TreeFile>> byName = new TreeMap<>();
        List<ScannedSource> programs = new ArrayList<>();
        Set<Path> included = new HashSet<>();
        for (TreeFile file : tree.pascalFiles()) {
            scanner.scan(file.path()).texts().stream().skip(1).forEach(text -> included.add(text.path()));
        }
        for (TreeFile file : tree.pascalFiles()) {
            ScannedSource source = scanner.scan(file.path());
            if (source.isUnit() && !source.declaredName().equals(Optional.of(source.name()))) {
                if (!included.contains(file.path())) {
                    leaveOut(source, "it does not start with 'unit " + source.name() + "'", false);
                }
            } else if (source.isUnit()
                    && library.filter(own -> source.texts().stream()
                                    .anyMatch(text -> own.broken().contains(text.path())))
                            .isPresent()) {
                leaveOut(source, "it does not compile here", false);
            } else if (source.isUnit()) {
                byName.computeIfAbsent(source.name(), name -> new ArrayList<>()).add(file);
            } else if (source.kind() == SourceKind.PROGRAM && !included.contains(file.path()) && library.isEmpty()) {
                programs.add(source);
            }
        }
        Map<UnitName, ScannedSource> units = new TreeMap<>();
        for (List<TreeFile> rivals : byName.values()) {
            List<Path> tied = TreeFile.mostSpecific(rivals).stream()
                    .sorted(Comparator.comparingInt(Path::getNameCount))
                    .toList();
            units.put(UnitName.ofFile(tied.get(0)), scanner.scan(tied.get(0)));
            for (Path other : tied.subList(1, tied.size())) {
                leaveOut(
                        scanner.scan(other),
                        "a unit of this name is also in " + FileTrees.relative(root, tied.get(0)) + ", which is used",
                        false);
            }
        }
        Map<UnitName, UnitName> lacking = new TreeMap<>();
        for (ScannedSource unit : units.values()) {
            absentUnit(unit, units.keySet()).ifPresent(absent -> lacking.put(unit.name(), absent));
            absentFile(unit).ifPresent(absent -> lacking.putIfAbsent(unit.name(), UnitName.of(absent)));
        }
        Map<UnitName, UnitName> leftOut =
                LeftOut.spread(lacking, units.keySet(), name -> certainUses(Objects.requireNonNull(units.get(name))));
        leftOut.forEach((name, absent) -> needs(Objects.requireNonNull(units.get(name)), absent));
        List<ScannedSource> kept = new ArrayList<>();
        Map<UnitName, Path> byProgram = new HashMap<>();
        programs.sort(Comparator.comparing((ScannedSource program) ->
                        FileTrees.extension(FileTrees.name(program.file())).equals(".dpr"))
                .thenComparingInt(program -> program.file().getNameCount()));
        for (ScannedSource program : programs) {
            Path other = byProgram.putIfAbsent(program.name(), program.file());
            if (other != null) {
                leaveOut(
                        program,
                        "a program of this name is also in " + FileTrees.relative(root, other) + ", which is used",
                        false);
                continue;
            }
            Optional<UnitName> absent = absentUnit(program, units.keySet())
                    .or(() -> certainUses(program).stream()
                            .flatMap(name -> Stream.ofNullable(leftOut.get(name)))
                            .findFirst());
            absent.ifPresentOrElse(name -> needs(program, name), () -> kept.add(program));
        }
        if (onlyReached) {
            units.keySet().removeAll(leftOut.keySet());
            limitToReach(kept, units);
        }
        return !kept.isEmpty();
    }

    /** Naming any unit that the programs use is enough to keep the others out. */
    private void limitToReach(List<ScannedSource> programs, Map<UnitName, ScannedSource> units) {
        Function<ScannedSource, List<UnitName>> ownUses = source ->
                certainUses(source).stream().filter(units::containsKey).toList();
        List<UnitName> direct =
                programs.stream().map(ownUses).flatMap(List::stream).toList();
        Set<UnitName> unreached = new TreeSet<>(units.keySet());
        StronglyConnected.components(direct, name -> ownUses.apply(Objects.requireNonNull(units.get(name))))
                .forEach(unreached::removeAll);
        if (!direct.isEmpty() && !unreached.isEmpty()) {
            rootUnits.add(direct.get(0).toString());
            notes.add("Not every unit compiles, so <units> limits the build to what the programs use. That leaves out "
                    + unreached.stream().map(UnitName::toString).collect(Collectors.joining(", ")) + ".");
        }
    }

    private Optional<UnitName> absentUnit(ScannedSource source, Set<UnitName> own) throws IOException {
        for (UnitName name : certainUses(source)) {
            if (!own.contains(name)
                    && !context.isBundled(name)
                    && library.filter(given -> given.provided().contains(name)).isEmpty()) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    private static Optional<String> absentFile(ScannedSource source) {
        return source.references().stream()
                .flatMap(reference -> reference instanceof Reference.Unresolved file ? Stream.of(file) : Stream.empty())
                .filter(file -> file.certain()
                        && file.kind() != FileKind.STATIC_LIBRARY
                        && file.candidates().isEmpty())
                .map(Reference.Unresolved::written)
                .findFirst();
    }

    private static List<UnitName> certainUses(ScannedSource source) {
        return source.uses().stream().filter(Use::certain).map(Use::unit).toList();
    }

    private void needs(ScannedSource source, UnitName absent) {
        leaveOut(
                source,
                "needs " + absent + ", which is not there for " + context.host(),
                SystemUnits.systemOf(absent).equals(Optional.of("windows")));
    }

    private void leaveOut(ScannedSource source, String reason, boolean butOnWindows) {
        (butOnWindows ? windowsOnly : excludes).put(pattern(source.file()), reason);
        notes.add(FileTrees.relative(root, source.file()) + " is left out: " + reason + ".");
    }

    private Settings withExcludes(Settings base, Target target) {
        return base.plus(Settings.builder()
                .excludes(List.copyOf(excludes.keySet()))
                .excludes(target.isWindows() ? List.of() : List.copyOf(windowsOnly.keySet()))
                .build());
    }

    private String pattern(Path path) {
        return "./" + FileTrees.relative(root, path);
    }
}
