package dev.fpcmaven.lazarus.searchpath;

import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows a project's listed units as the compiler would, then excludes whatever else our own search would find. */
final class SearchPathTranslator {
    private static final int TIE_ROUNDS = 8;
    private static final int SHORT_LIST = 12;
    private static final String STUB = "Lazarus's stub for the package";
    private static final String OPTIONAL = "used under another condition";
    private final SearchPaths paths;
    private final Target target;
    private final Dialect dialect;
    private final Set<UnitName> provided;
    private final Set<Path> unitPath = new LinkedHashSet<>();
    private final Set<Path> includePath = new LinkedHashSet<>();
    private final Set<Path> anchors = new LinkedHashSet<>();
    private final Map<String, String> excludes = new TreeMap<>();
    private final Map<UnitName, ScannedSource> units = new TreeMap<>();
    private final List<ScannedSource> programs = new ArrayList<>();
    private final Set<UnitName> foreignUses = new TreeSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    SearchPathTranslator(SearchPaths paths, Target target, Map<String, String> symbols, Set<UnitName> provided) {
        this.paths = paths;
        this.target = target;
        this.provided = provided;
        Map<String, String> all = new HashMap<>(symbols);
        paths.options()
                .defines()
                .forEach(define -> all.put(
                        define.name().toUpperCase(Locale.ROOT), define.value().orElse("")));
        this.dialect = new Dialect(all, paths.options().effectiveMode(), false);
        paths.unitPath().stream().filter(Files::isDirectory).forEach(unitPath::add);
        Stream.concat(paths.units().stream(), paths.programs().stream())
                .map(FileTrees::parent)
                .forEach(unitPath::add);
        paths.includePath().stream().filter(Files::isDirectory).forEach(includePath::add);
    }

    TranslatedSettings translate(TranslatedSettings.Style style) throws IOException {
        excludeFoldersOffThePaths(tree());
        SourceScanner scanner = reach();
        for (int round = 0;
                round < TIE_ROUNDS && (anchorIncludes() || admitIncludeFolders() || breakIncludeTies());
                round++) {
            scanner = reach();
        }
        Map<String, String> rest = excludeRivals(scanner);
        List<String> listed = roots();
        // A unit that another define or widgetset brings in must be published, and yet not be compiled for its own
        // sake.
        boolean hasOptionalUnits = rest.containsValue(OPTIONAL);
        rest.values().removeIf(OPTIONAL::equals);
        scanner.tree().files().stream()
                .filter(file -> file.compiled() && !file.excluded() && Generator.isGrammar(FileTrees.name(file.path())))
                .forEach(file -> excludes.put(
                        pattern(file.path()), "a grammar that the project's own build does not translate"));
        boolean list = !listed.isEmpty()
                && (hasOptionalUnits
                        || (style == TranslatedSettings.Style.SHORTER
                                ? rest.values().stream()
                                                .filter(reason -> !reason.equals(STUB))
                                                .count()
                                        >= listed.size()
                                : style == TranslatedSettings.Style.LIST_THE_UNITS));
        if (!list) {
            excludes.putAll(rest);
        }
        Settings settings = folders()
                .plus(Settings.builder()
                        .units(list ? listed : List.of())
                        .programs(programs.stream()
                                .map(program -> FileTrees.name(program.file()))
                                .toList())
                        .build())
                .plus(paths.options());
        return new TranslatedSettings(settings, units, foreignUses, excludes, List.copyOf(notes));
    }

    /** The units to name. Of a long list, those that no other one uses are enough. A program reaches its own. */
    private List<String> roots() {
        List<UnitName> listed = paths.units().stream()
                .map(UnitName::ofFile)
                .filter(units::containsKey)
                .distinct()
                .toList();
        if (listed.isEmpty()) {
            return programs.stream()
                    .flatMap(this::certainUses)
                    .limit(1)
                    .map(UnitName::toString)
                    .toList();
        }
        Set<UnitName> covered = new HashSet<>();
        List<List<UnitName>> groups = StronglyConnected.components(
                listed,
                name -> certainUses(Objects.requireNonNull(units.get(name))).toList());
        for (List<UnitName> group : listed.size() > SHORT_LIST ? groups : List.<List<UnitName>>of()) {
            Set<UnitName> members = Set.copyOf(group);
            group.stream().filter(listed::contains).sorted().skip(1).forEach(covered::add);
            group.stream()
                    .flatMap(name -> certainUses(Objects.requireNonNull(units.get(name))))
                    .filter(used -> !members.contains(used))
                    .forEach(covered::add);
        }
        return listed.stream()
                .filter(name -> !covered.contains(name))
                .map(UnitName::toString)
                .toList();
    }

    private Stream<UnitName> certainUses(ScannedSource source) {
        return source.uses().stream().filter(Use::certain).map(Use::unit).filter(units::containsKey);
    }

    /** A path that starts with {@code ..} holds only from the very folder that it was written for, which must be named. */
    private boolean anchorIncludes() {
        int before = anchors.size();
        reached().flatMap(source -> source.references().stream()).forEach(reference -> {
            if (reference instanceof Reference.Unresolved absent
                    && absent.candidates().isEmpty()
                    && absent.written().contains("..")) {
                Stream.concat(includePath.stream(), unitPath.stream())
                        .filter(folder -> Files.isRegularFile(FileTrees.resolveBlind(folder, absent.written())))
                        .findFirst()
                        .ifPresent(anchors::add);
            }
        });
        return anchors.size() > before;
    }

    /** A folder that is on no path counts after all, if an include is named through it. Its units still do not. */
    private boolean admitIncludeFolders() throws IOException {
        boolean any = false;
        for (Reference reference :
                reached().flatMap(source -> source.references().stream()).toList()) {
            if (reference instanceof Reference.Unresolved absent
                    && absent.candidates().isEmpty()) {
                Optional<Path> file = Stream.concat(includePath.stream(), unitPath.stream())
                        .map(folder -> FileTrees.resolveBlind(folder, absent.written()))
                        .filter(Files::isRegularFile)
                        .findFirst();
                for (Path folder = file.map(FileTrees::parent).orElse(null);
                        folder != null;
                        folder = folder.getParent()) {
                    if (excludes.remove(pattern(folder) + "/**") != null) {
                        any = true;
                        FileTrees.files(folder).stream()
                                .filter(other ->
                                        SourceTree.isPascal(FileTrees.name(other)) && !other.equals(file.get()))
                                .forEach(other -> excludes.put(pattern(other), "not on the search paths"));
                    }
                }
            }
        }
        return any;
    }

    private Settings folders() {
        List<Path> sources = outermost(unitPath, List.of());
        return Settings.builder()
                .sourceDirectories(sources)
                .includeDirectories(outermost(includePath, sources))
                .includeDirectories(List.copyOf(anchors))
                .excludes(List.copyOf(excludes.keySet()))
                .build();
    }

    /** Those that no other holds. One named after another platform stays, since only naming it makes it count. */
    private List<Path> outermost(Set<Path> folders, List<Path> covered) {
        return folders.stream()
                .filter(folder -> Stream.concat(
                                folders.stream().filter(other -> !other.equals(folder)), covered.stream())
                        .noneMatch(other -> folder.startsWith(other) && SourceTree.searches(other, folder, target)))
                .toList();
    }

    private SourceTree tree() throws IOException {
        PlatformRule chosen = new PlatformRule(
                target.toString(),
                folders().withLibraryDirectories(paths.options().libraryDirectories()));
        return SourceTree.of(
                new ModuleSpec(
                        paths.root(),
                        Settings.NONE,
                        List.of(chosen),
                        Set.of(paths.root().resolve("target"))),
                target);
    }

    private void excludeFoldersOffThePaths(SourceTree tree) {
        Set<Path> needed = new HashSet<>();
        for (Path folder :
                Stream.concat(unitPath.stream(), includePath.stream()).toList()) {
            for (Path step = folder; step != null; step = step.getParent()) {
                needed.add(step);
            }
        }
        for (TreeFile file : tree.files()) {
            String name = FileTrees.name(file.path());
            Path folder = FileTrees.parent(file.path());
            if (file.isFor(target)
                    && !needed.contains(folder)
                    && (SourceTree.isPascal(name) || FileTrees.extension(name).equals(".inc"))) {
                while (!needed.contains(FileTrees.parent(folder))) {
                    folder = FileTrees.parent(folder);
                }
                excludes.put(pattern(folder) + "/**", "not on the search paths");
            }
        }
    }

    private SourceScanner reach() throws IOException {
        SourceScanner scanner = new SourceScanner(tree(), dialect);
        units.clear();
        programs.clear();
        foreignUses.clear();
        Deque<ScannedSource> pending = new ArrayDeque<>();
        for (Path file : paths.units()) {
            ScannedSource unit = scanner.scan(file);
            if (isUnit(unit) && !provided.contains(unit.name()) && units.putIfAbsent(unit.name(), unit) == null) {
                pending.add(unit);
            } else if (unit.isUnit() && !isUnit(unit)) {
                notes.add(relative(file) + " is listed, but the unit in it has another name. It is left out.");
            }
        }
        for (Path file : paths.programs()) {
            ScannedSource source = scanner.scan(file);
            if (!isUnit(source)) {
                programs.add(source);
            } else if (units.putIfAbsent(source.name(), source) == null) {
                pending.add(source);
            }
        }
        pending.addAll(programs);
        for (ScannedSource source = pending.poll(); source != null; source = pending.poll()) {
            for (Use use : source.uses()) {
                if (!units.containsKey(use.unit()) && !foreignUses.contains(use.unit())) {
                    Optional<ScannedSource> found = find(use, scanner);
                    found.ifPresentOrElse(unit -> units.put(use.unit(), unit), () -> foreignUses.add(use.unit()));
                    found.ifPresent(pending::add);
                }
            }
        }
        return scanner;
    }

    private Optional<ScannedSource> find(Use use, SourceScanner scanner) throws IOException {
        List<Path> candidates = new ArrayList<>(use.file().stream().toList());
        for (Path folder : unitPath) {
            scanner.tree().named(use.unit()).stream()
                    .map(TreeFile::path)
                    .filter(file -> folder.equals(file.getParent()))
                    .forEach(candidates::add);
        }
        for (Path file : provided.contains(use.unit()) ? List.<Path>of() : candidates) {
            if (isUnit(scanner.scan(file))) {
                return Optional.of(scanner.scan(file));
            }
        }
        return Optional.empty();
    }

    /** Where several files could be one include, the first on the path is the one that the compiler took. */
    private boolean breakIncludeTies() {
        List<Path> order =
                Stream.concat(includePath.stream(), unitPath.stream()).toList();
        Comparator<Path> byPath = Comparator.comparingInt(
                file -> order.contains(file.getParent()) ? order.indexOf(file.getParent()) : order.size());
        int before = excludes.size();
        reached().flatMap(source -> source.references().stream()).forEach(reference -> {
            if (reference instanceof Reference.Unresolved tie
                    && tie.candidates().size() > 1) {
                List<Path> ranked = tie.candidates().stream().sorted(byPath).toList();
                ranked.stream()
                        .skip(1)
                        .forEach(file -> excludes.put(pattern(file), "hidden by " + relative(ranked.get(0))));
            }
        });
        return excludes.size() > before;
    }

    /** Excludes the files that would be taken for a unit in use, and returns the others that nothing needs. */
    private Map<String, String> excludeRivals(SourceScanner scanner) throws IOException {
        Set<Path> read = reached()
                .flatMap(source -> source.texts().stream())
                .map(SourceFile::path)
                .collect(Collectors.toSet());
        Set<String> mentioned =
                reached().flatMap(source -> source.mentions().stream()).collect(Collectors.toSet());
        Set<String> used = new HashSet<>();
        for (Path file : read) {
            used.addAll(Tokens.usedIn(file));
        }
        Map<String, String> rest = new TreeMap<>();
        for (TreeFile file : scanner.tree().pascalFiles()) {
            if (read.contains(file.path())
                    || mentioned.contains(FileTrees.name(file.path()).toLowerCase(Locale.ROOT))) {
                continue;
            }
            ScannedSource source = scanner.scan(file.path());
            ScannedSource winner = units.get(source.name());
            if (source.isUnit() && winner != null) {
                excludes.put(pattern(file.path()), "hidden by " + relative(winner.file()));
            } else if (source.isUnit() && foreignUses.contains(source.name())) {
                excludes.put(pattern(file.path()), "the unit of this name comes from elsewhere");
            } else if (programs.stream()
                    .anyMatch(
                            program -> FileTrees.name(program.file()).equalsIgnoreCase(FileTrees.name(file.path())))) {
                excludes.put(pattern(file.path()), "another program of the same name");
            } else if (source.isUnit() || source.kind() == SourceKind.FRAGMENT) {
                rest.put(
                        pattern(file.path()),
                        isStub(file.path())
                                ? STUB
                                : source.isUnit() && used.contains(source.name().lowerCase())
                                        ? OPTIONAL
                                        : "not part of the project");
            }
        }
        return rest;
    }

    private Stream<ScannedSource> reached() {
        return Stream.concat(units.values().stream(), programs.stream());
    }

    private static boolean isUnit(ScannedSource source) {
        return source.isUnit() && source.declaredName().equals(Optional.of(source.name()));
    }

    private static boolean isStub(Path file) throws IOException {
        return Text.decode(SourceText.readRaw(file)).contains("automatically created by Lazarus");
    }

    private String pattern(Path path) {
        return "./" + relative(path);
    }

    private String relative(Path path) {
        return FileTrees.relative(paths.root(), path);
    }
}
