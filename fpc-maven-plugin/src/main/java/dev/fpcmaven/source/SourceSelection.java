package dev.fpcmaven.source;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ProgramChoice;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which files of a tree are built: one to a name, and only what {@code units} and {@code programs} ask for. */
final class SourceSelection {
    private final SourceScanner scanner;
    private final Set<SourceKind> wanted;
    private final OtherUnits others;
    private final boolean checksNames;
    private final Settings settings;
    private final Map<UnitName, List<TreeFile>> candidates = new TreeMap<>();
    private final Map<UnitName, List<TreeFile>> stubs = new HashMap<>();
    private final SortedMap<UnitName, ScannedSource> units = new TreeMap<>();
    private @Nullable Set<String> included;
    private final Deque<ScannedSource> unfollowed = new ArrayDeque<>();

    private interface Fit {
        boolean test(ScannedSource source) throws IOException;
    }

    SourceSelection(SourceScanner scanner, Set<SourceKind> wanted, OtherUnits others, boolean checksNames)
            throws IOException {
        this.others = others;
        this.checksNames = checksNames;
        this.scanner = scanner;
        this.wanted = wanted;
        this.settings = scanner.tree().settings();
        for (TreeFile file : scanner.tree().pascalFiles()) {
            (scanner.tree().isPackageStub(file.path()) ? stubs : candidates)
                    .computeIfAbsent(UnitName.ofFile(file.path()), name -> new ArrayList<>(1))
                    .add(file);
        }
    }

    ModuleSources select() throws IOException {
        boolean everyUnit = settings.units().isEmpty();
        if (everyUnit) {
            scanner.scanAhead(scanner.tree().pascalFiles().stream().map(TreeFile::path));
            for (UnitName name : candidates.keySet()) {
                reach(name);
            }
        }
        for (String unit : settings.units()) {
            if (!reach(nameIn(unit))) {
                throw notFound("<units>", unit, "unit");
            }
        }
        List<ScannedSource> binaries = binaries();
        unfollowed.addAll(binaries);
        followAll();
        return new ModuleSources(units, binaries, everyUnit ? unreadable() : List.of());
    }

    /** Those of the names that are units of the module, and all that they reach. No more is read than it takes to know. */
    ModuleSources selectReachedFrom(Set<UnitName> names) throws IOException {
        SourceSelection module = new SourceSelection(scanner, wanted, others, checksNames);
        for (UnitName name : new TreeSet<>(names)) {
            module.searchFor(name).ifPresent(this::add);
        }
        followAll();
        return new ModuleSources(units, List.of(), List.of());
    }

    /** Selects more of the whole module, until it has this unit or there is no more. */
    private Optional<ScannedSource> searchFor(UnitName name) throws IOException {
        boolean everyUnit = settings.units().isEmpty();
        if (everyUnit
                && (reach(name)
                        || !scanner.tree().named(name).stream()
                                .allMatch(file ->
                                        file.isFor(scanner.tree().target()) && !file.excluded() && !file.compiled()))) {
            return Optional.ofNullable(units.get(name));
        }
        Iterator<UnitName> roots = (everyUnit
                        ? candidates.keySet().stream()
                        : settings.units().stream().map(SourceSelection::nameIn))
                .iterator();
        while (!units.containsKey(name) && (roots.hasNext() || !unfollowed.isEmpty())) {
            try {
                if (roots.hasNext()) {
                    reach(roots.next());
                } else {
                    ScannedSource user = unfollowed.remove();
                    for (Use use : user.uses()) {
                        if (use.unit().equals(name)) {
                            follow(use, user);
                        }
                    }
                    if (units.containsKey(name)) {
                        unfollowed.addFirst(user);
                    } else {
                        follow(user);
                    }
                }
            } catch (BuildException e) {
                // What is wrong with a unit on the way counts only if it is reached from the wanted ones.
                if (rivalsFor(name) > 1) {
                    throw e;
                }
            }
        }
        return Optional.ofNullable(units.get(name));
    }

    private int rivalsFor(UnitName name) {
        return candidates.getOrDefault(name, List.of()).size();
    }

    private void followAll() throws IOException {
        while (!unfollowed.isEmpty()) {
            scanner.scanAhead(unfollowed.stream()
                    .flatMap(source -> source.uses().stream())
                    .flatMap(use -> candidates.getOrDefault(use.unit(), List.of()).stream())
                    .map(TreeFile::path));
            for (int level = unfollowed.size(); level > 0; level--) {
                follow(unfollowed.remove());
            }
        }
    }

    private void follow(ScannedSource source) throws IOException {
        for (Use use : source.uses()) {
            follow(use, source);
        }
    }

    private List<ScannedSource> binaries() throws IOException {
        List<ScannedSource> binaries = new ArrayList<>();
        if (wanted.isEmpty()) {
            return binaries;
        }
        if (settings.programs().isEmpty()) {
            for (UnitName name : candidates.keySet()) {
                the(name, "Program", source -> wanted.contains(source.kind()) && !isIncluded(source))
                        .ifPresent(binaries::add);
            }
        }
        for (String program : settings.programs().stream()
                .map(entry -> ProgramChoice.parse(entry).source())
                .distinct()
                .toList()) {
            String path = "/" + program.strip().replace('\\', '/').toLowerCase(Locale.ROOT);
            ScannedSource found = the(
                            nameIn(program),
                            "Program",
                            source -> wanted.contains(source.kind())
                                    && (!SourceTree.isPascal(path)
                                            || source.file()
                                                    .toString()
                                                    .replace('\\', '/')
                                                    .toLowerCase(Locale.ROOT)
                                                    .endsWith(path)))
                    .orElseThrow(() -> notFound("<programs>", program, "program"));
            if (!binaries.contains(found)) {
                binaries.add(found);
            }
        }
        return binaries;
    }

    private void follow(Use use, ScannedSource user) throws IOException {
        if (use.file().isEmpty()) {
            search(use, user);
            return;
        }
        reach(use.unit());
        Path named = use.file().get();
        ScannedSource known = units.get(use.unit());
        if (known == null) {
            if (!others.isCompiledFrom(use.unit(), named)) {
                addOutsider(named);
            }
        } else if (use.certain() && !Files.isSameFile(known.file(), named)) {
            throw tie(
                    "Unit",
                    use.unit(),
                    List.of(known.file(), named),
                    " (which " + FileTrees.name(user.file()) + " names)");
        }
    }

    /** Takes the first of a name's candidates that is anywhere, as the compiler will. */
    private void search(Use use, ScannedSource user) throws IOException {
        for (UnitName name : use.candidates()) {
            if (reach(name) || others.has(name)) {
                return;
            }
            List<Path> onPath = scanner.unitsOnOwnPath(name, user);
            if (onPath.size() > 1) {
                throw tie(
                        "Unit",
                        name,
                        onPath,
                        " (under conditions of " + FileTrees.name(user.file()) + " that the build cannot follow)");
            }
            Optional<Path> elsewhere = onPath.stream().findFirst().or(() -> others.sourceOnUnitPath(name));
            // A file that the module leaves out stays out, even if an option names its folder.
            if (elsewhere.isPresent()
                    && scanner.tree()
                            .at(elsewhere.get())
                            .filter(file -> !scanner.tree().counts(file))
                            .isEmpty()) {
                addOutsider(elsewhere.get());
                return;
            }
        }
    }

    private void addOutsider(Path file) throws IOException {
        ScannedSource outsider = scanner.scan(file);
        if (outsider.isUnit()) {
            add(outsider);
        }
    }

    private boolean reach(UnitName name) throws IOException {
        if (!units.containsKey(name)) {
            the(
                            name,
                            "Unit",
                            source -> source.isUnit()
                                    && (source.declaredName().equals(Optional.of(name)) || !isIncluded(source)))
                    .ifPresent(this::add);
        }
        return units.containsKey(name);
    }

    private void add(ScannedSource unit) {
        UnitName declared = unit.declaredName().orElseThrow();
        // The compiler has the better words for a heading without a name.
        if (checksNames
                && !declared.equals(unit.name())
                && !declared.lowerCase().isEmpty()) {
            throw new BuildException(unit.file() + " holds the unit " + declared + ". The compiler finds a unit by"
                    + " its file's name: rename the file to " + declared
                    + ".pas, rename the unit, or add the file to <excludes>.");
        }
        units.put(unit.name(), unit);
        unfollowed.add(unit);
    }

    private Optional<ScannedSource> the(UnitName name, String what, Fit fits) throws IOException {
        List<TreeFile> rivals = new ArrayList<>();
        for (TreeFile file : candidates.getOrDefault(name, stubs.getOrDefault(name, List.of()))) {
            if (fits.test(scanner.scan(file.path()))) {
                rivals.add(file);
            }
        }
        if (rivals.isEmpty()) {
            return Optional.empty();
        }
        List<Path> best = rivals.size() == 1 ? List.of(rivals.get(0).path()) : TreeFile.mostSpecific(rivals);
        if (best.size() > 1) {
            throw tie(what, name, best, "");
        }
        return Optional.of(scanner.scan(best.get(0)));
    }

    /** Whether this is text that another source includes, such as the end of a unit, and no program of its own. */
    private boolean isIncluded(ScannedSource source) throws IOException {
        if (included == null) {
            included = new HashSet<>();
            if (settings.units().isEmpty()
                    || (!wanted.isEmpty() && settings.programs().isEmpty())) {
                for (TreeFile file : scanner.tree().pascalFiles()) {
                    ScannedSource other = scanner.scan(file.path());
                    included.addAll(other.mentions());
                    included.addAll(other.texts().stream()
                            .skip(1)
                            .map(text -> lowerCaseName(text.path()))
                            .toList());
                }
            }
        }
        return included.contains(lowerCaseName(source.file()));
    }

    private static String lowerCaseName(Path file) {
        return FileTrees.name(file).toLowerCase(Locale.ROOT);
    }

    private List<ScannedSource> unreadable() throws IOException {
        List<ScannedSource> files = new ArrayList<>();
        for (TreeFile file : scanner.tree().pascalFiles()) {
            ScannedSource source = scanner.scan(file.path());
            if (source.kind() == SourceKind.FRAGMENT && !isIncluded(source)) {
                files.add(source);
            }
        }
        return files;
    }

    static UnitName nameIn(String entry) {
        String name = entry.strip().replaceAll(".*[/\\\\]", "");
        return SourceTree.isPascal(name) ? UnitName.ofFileName(name) : UnitName.of(name);
    }

    private BuildException notFound(String element, String entry, String what) {
        return new BuildException(element + " names " + entry + ", but there is no such " + what + " for "
                + scanner.tree().target() + " in " + settings.sourceDirectories() + ".");
    }

    private static BuildException tie(String what, UnitName name, List<Path> files, String note) {
        return new BuildException(what + " " + name + " is in more than one file: "
                + files.stream().map(Path::toString).collect(Collectors.joining(" and ")) + note
                + ".\nOnly one of a name can be built. Rename one, add one to <excludes>, or put each in a folder"
                + " named after its platform.");
    }
}
