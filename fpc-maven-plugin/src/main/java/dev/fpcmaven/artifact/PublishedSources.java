package dev.fpcmaven.artifact;

import dev.fpcmaven.compiler.binary.ThinArchive;
import dev.fpcmaven.compiler.options.MacOptions;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.tree.NativeLibraries;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a library needs in order to compile on any target, which are the same whichever target publishes it.
 *
 * @param top the deepest folder that holds them all, and the module
 * @param spec the module's own, less what only means something on this machine
 * @param libraries the native libraries among the module's files that no directive names
 */
public record PublishedSources(
        Path top, ModuleSpec spec, SortedMap<String, Content> files, SortedMap<String, Content> libraries) {
    /** Taken whether or not a directive is seen to name them. */
    private static final Set<String> COMPANIONS = Set.of(".inc", ".lfm", ".dfm", ".lrs", ".res", ".rc");

    private static final Pattern NAMES_A_PATH = Pattern.compile("(-Fu|@)(.+?)(/\\*|)");

    private static final Set<String> NOT_TEXT = Set.of(".lfm", ".dfm", ".res");

    /**
     * Scans for every target at once.
     *
     * @param compiled the sources that this run's builds read, as they were then. The jar must hold those very bytes
     */
    public static PublishedSources of(ModuleSpec module, Map<Path, Checksum> compiled, InputRecord inputs)
            throws IOException {
        SourceTree tree = treeForAnyTarget(module, inputs);
        Set<Path> files = reachedIn(tree);
        Set<Path> natives = NativeLibraries.forAnyTarget(tree.settings().libraryDirectories(), tree);
        natives.removeAll(files);
        List<Path> places = new ArrayList<>(files);
        places.addAll(natives);
        for (Settings settings : module.allSettings()) {
            places.addAll(settings.sourceDirectories());
            places.addAll(settings.includeDirectories());
        }
        // Library folders that are the machine's stay out, and so do those that give the jar nothing.
        Predicate<Path> travels = folder -> folder.startsWith(module.root())
                || Stream.concat(files.stream(), natives.stream())
                        .anyMatch(file -> file.startsWith(withoutMacros(folder)));
        UnaryOperator<Settings> portable =
                settings -> settings.withLibraryDirectories(settings.ownLibraryDirectories(module.root()).stream()
                        .filter(travels)
                        .toList());
        ModuleSpec spec = module.map(portable);
        spec.allSettings().forEach(settings -> places.addAll(settings.libraryDirectories()));
        Path top = FileTrees.commonAncestor(module.root(), places);
        for (Path file : compiled.keySet()) {
            if (file.startsWith(module.root()) && (!tree.isPackageStub(file) || isUsed(file, files))) {
                files.add(file);
            }
        }
        SortedMap<String, Content> entries = new TreeMap<>();
        for (Path file : files) {
            Checksum then = compiled.get(file);
            entries.put(
                    FileTrees.relative(top, file),
                    ThinArchive.madeWhole(file)
                            .orElse(then == null ? Content.of(file) : new Content.Expected(file, then, false)));
        }
        SortedMap<String, Content> libraries = new TreeMap<>();
        natives.forEach(file -> libraries.put(
                FileTrees.relative(top, file), ThinArchive.madeWhole(file).orElse(Content.of(file))));
        libraries.keySet().removeAll(entries.keySet());
        return new PublishedSources(top, spec, entries, libraries);
    }

    private static Path withoutMacros(Path folder) {
        return folder.toString().contains("$") ? withoutMacros(FileTrees.parent(folder)) : folder;
    }

    private static boolean isUsed(Path unit, Set<Path> sources) throws IOException {
        Pattern use = Pattern.compile(
                "(?i)(,|\\buses)\\s*" + Pattern.quote(UnitName.ofFile(unit).toString()) + "\\s*[,;{]");
        for (Path source : sources) {
            if (SourceText.mentions(source, use)) {
                return true;
            }
        }
        return false;
    }

    /** Tells the record of the files that a module's sources name on any target, and of its native libraries. */
    public static void record(ModuleSpec module, InputRecord inputs) throws IOException {
        SourceTree tree = treeForAnyTarget(module, inputs);
        reachedIn(tree);
        NativeLibraries.forAnyTarget(tree.settings().libraryDirectories(), tree);
    }

    private static SourceTree treeForAnyTarget(ModuleSpec module, InputRecord inputs) throws IOException {
        Settings.Builder everywhere = Settings.builder().add(module.common().withLibraryDirectories(List.of()));
        for (Settings added : module.allSettings()) {
            everywhere
                    .sourceDirectories(added.sourceDirectories())
                    .includeDirectories(added.includeDirectories())
                    .libraryDirectories(added.ownLibraryDirectories(module.root()));
        }
        return SourceTree.of(
                new ModuleSpec(module.root(), everywhere.build(), List.of(), module.skippedDirectories()),
                Target.ANY,
                inputs);
    }

    /** The files and the libraries. */
    public SortedMap<String, Content> all() {
        SortedMap<String, Content> all = new TreeMap<>(libraries);
        all.putAll(files);
        return all;
    }

    /** The libraries that a checkout has, and no build makes. */
    public SortedMap<String, Content> keptLibraries() {
        SortedMap<String, Content> kept = new TreeMap<>(libraries);
        kept.keySet().removeIf(name -> spec.skippedDirectories().stream().anyMatch(top.resolve(name)::startsWith));
        return kept;
    }

    /** Names the sources and settings, whichever line endings a checkout has given them, and in whichever folder. */
    public SourceDigest digest() throws IOException {
        ModuleSpec relative = spec.map(settings -> settings.withCompilerArgs(
                settings.compilerArgs().stream().map(this::withRelativePath).toList()));
        Digest.Builder strong = Digest.builder().add(settingsDigest(relative));
        Digest.Builder first = Digest.builder().add(settingsDigest(spec));
        for (Map.Entry<String, Content> file : files.entrySet()) {
            ContentHash text = LineEndings.hashIgnoring(file.getValue());
            strong.add(file.getKey()).add(text.digest());
            first.add(file.getKey()).add(text.checksum());
        }
        return new SourceDigest(strong.build(), first.build());
    }

    private Digest settingsDigest(ModuleSpec settings) {
        return Digest.of(
                new Descriptor(Packaging.LIBRARY, Distribution.SOURCE, "", Optional.of(settings), Optional.empty())
                        .toXml(top));
    }

    /** The build makes the paths of these options absolute. */
    private String withRelativePath(String option) {
        Matcher path = NAMES_A_PATH.matcher(option);
        return path.matches()
                        && FileTrees.commonAncestor(spec.root(), List.of(Path.of(path.group(2))))
                                        .getParent()
                                != null
                ? path.group(1) + FileTrees.relative(spec.root(), Path.of(path.group(2))) + path.group(3)
                : option;
    }

    /** All that closed source tells its consumers. */
    ModuleSpec withoutSources() {
        if (spec.allSettings().stream()
                .anyMatch(settings -> !settings.exports().includeDirectories().isEmpty())) {
            throw new BuildException(
                    "<exportedIncludeDirectories> would publish sources, and <distribution> is units. Take one of them out.");
        }
        UnaryOperator<Settings> forOthers = settings -> Settings.builder()
                .lazarusPackages(settings.lazarusPackages())
                .dependencyDefines(settings.dependencyDefines())
                .exports(settings.exports())
                .compilerArgs(settings.compilerArgs().stream()
                        .filter(MacOptions::isOne)
                        .toList())
                .build();
        List<PlatformRule> rules = spec.platforms().stream()
                .filter(rule -> !forOthers.apply(rule.settings()).equals(Settings.NONE))
                .map(rule -> new PlatformRule(rule.target(), forOthers.apply(rule.settings())))
                .toList();
        return new ModuleSpec(top, forOthers.apply(spec.common()), rules, Set.of());
    }

    /** Refuses now what every consumer would refuse later. */
    public void requirePublishable() {
        try {
            AllowedOptions.require(spec.common());
            spec.platforms().forEach(rule -> AllowedOptions.require(rule.settings()));
        } catch (BuildException e) {
            throw new BuildException(
                    "This library cannot be published as source. " + e.getMessage()
                            + " Take it out of <compilerArgs>, or set <distribution> to units.",
                    e);
        }
        for (String name : all().keySet()) {
            if (!FileTrees.staysInside(name)) {
                throw new BuildException("This library cannot be published as source: the path " + name
                        + (name.matches("\\w:/.*")
                                ? " is on another drive than the module. Move it to that drive."
                                : " is not valid on every system. Rename it."));
            }
        }
    }

    private static Set<Path> reachedIn(SourceTree tree) throws IOException {
        SourceScanner scanner = new SourceScanner(tree, new Dialect(Map.of(), SyntaxMode.OBJFPC, true));
        Set<Path> files = new TreeSet<>();
        for (TreeFile file : tree.files()) {
            String name = FileTrees.name(file.path());
            if (!file.excluded()
                    && !tree.isPackageStub(file.path())
                    && ((file.compiled() && SourceTree.isPascal(name))
                            || COMPANIONS.contains(FileTrees.extension(name)))) {
                files.add(file.path());
            }
        }
        Deque<Path> pending = new ArrayDeque<>(files);
        for (Path file = pending.poll(); file != null; file = pending.poll()) {
            String extension = FileTrees.extension(FileTrees.name(file));
            if (extension.equals(".rc")) {
                scanner.scanScript(file).files().forEach(named -> files.add(named.path()));
            } else if (!NOT_TEXT.contains(extension)) {
                scanner.filesNamedBy(file).forEach((named, isText) -> {
                    if (files.add(named)
                            && (isText
                                    || FileTrees.extension(FileTrees.name(named))
                                            .equals(".rc"))) {
                        pending.add(named);
                    }
                });
            }
        }
        files.forEach(tree.inputs()::file);
        return files;
    }
}
