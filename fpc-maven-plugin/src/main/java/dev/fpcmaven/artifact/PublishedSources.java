package dev.fpcmaven.artifact;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.Dialect;
import dev.fpcmaven.source.SourceScanner;
import dev.fpcmaven.source.SourceTree;
import dev.fpcmaven.source.TreeFile;
import java.io.IOException;
import java.io.InputStream;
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
import java.util.function.UnaryOperator;

/**
 * The files that a library needs in order to compile on any target, which are the same whichever target publishes it.
 *
 * @param top the deepest folder that holds them all, and the module
 * @param spec the module's own, less what only means something on this machine
 */
public record PublishedSources(Path top, ModuleSpec spec, SortedMap<String, Content> files) {
    /** Taken whether or not a directive is seen to name them. */
    private static final Set<String> COMPANIONS = Set.of(".inc", ".lfm", ".dfm", ".lrs", ".res", ".rc");

    private static final Set<String> NOT_TEXT =
            Set.of(".lfm", ".dfm", ".res", ".o", ".obj", ".a", ".so", ".dll", ".lib");

    public static PublishedSources of(ModuleSpec module) throws IOException {
        ModuleSpec spec = new ModuleSpec(
                module.root(),
                portable(module.common(), module.root()),
                module.platforms().stream()
                        .map(rule -> new PlatformRule(rule.target(), portable(rule.settings(), module.root())))
                        .toList(),
                module.skippedDirectories());
        Settings.Builder everywhere = Settings.builder().add(spec.common());
        for (PlatformRule rule : spec.platforms()) {
            Settings added = rule.settings();
            everywhere
                    .sourceDirectories(added.sourceDirectories())
                    .includeDirectories(added.includeDirectories())
                    .libraryDirectories(added.libraryDirectories());
        }
        Settings settings = everywhere.build();

        SourceTree tree =
                SourceTree.of(new ModuleSpec(spec.root(), settings, List.of(), spec.skippedDirectories()), Target.ANY);
        Set<Path> files = reachedIn(tree);
        List<Path> places = new ArrayList<>(files);
        places.addAll(settings.sourceDirectories());
        places.addAll(settings.includeDirectories());
        Path top = FileTrees.commonAncestor(spec.root(), places);
        SortedMap<String, Content> entries = new TreeMap<>();
        files.forEach(file -> entries.put(FileTrees.relative(top, file), Content.of(file)));
        return new PublishedSources(top, spec, entries);
    }

    /** Names the sources and settings, whichever line endings a checkout has given them. */
    public String digest() throws IOException {
        byte[] settings = new Descriptor(Packaging.LIBRARY, Distribution.SOURCE, "", Optional.of(spec)).toXml(top);
        Digest.Builder digest = Digest.builder().add(Digest.of(settings));
        for (Map.Entry<String, Content> file : files.entrySet()) {
            try (InputStream in = file.getValue().open()) {
                String text = new String(in.readAllBytes(), ISO_8859_1).replace("\r\n", "\n");
                digest.add(file.getKey()).add(Checksum.of(text.getBytes(ISO_8859_1)));
            }
        }
        return digest.build().hex();
    }

    /** All that closed source tells its consumers. */
    ModuleSpec withoutSources() {
        UnaryOperator<Settings> packagesOnly = settings ->
                Settings.builder().lazarusPackages(settings.lazarusPackages()).build();
        List<PlatformRule> rules = spec.platforms().stream()
                .filter(rule -> !rule.settings().lazarusPackages().isEmpty())
                .map(rule -> new PlatformRule(rule.target(), packagesOnly.apply(rule.settings())))
                .toList();
        return new ModuleSpec(top, packagesOnly.apply(spec.common()), rules, Set.of());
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
        for (String name : files.keySet()) {
            if (!FileTrees.staysInside(name)) {
                throw new BuildException("This library cannot be published as source: the path " + name
                        + " is not valid on every system. Rename it.");
            }
        }
    }

    private static Set<Path> reachedIn(SourceTree tree) throws IOException {
        SourceScanner scanner = new SourceScanner(tree, new Dialect(Map.of(), SyntaxMode.OBJFPC, true), List.of());
        Set<Path> files = new TreeSet<>();
        for (TreeFile file : tree.files()) {
            String name = FileTrees.name(file.path());
            if (!file.excluded()
                    && ((file.compiled() && SourceTree.isPascal(name))
                            || COMPANIONS.contains(FileTrees.extension(name)))) {
                files.add(file.path());
            }
        }
        Deque<Path> pending = new ArrayDeque<>(files);
        for (Path file = pending.poll(); file != null; file = pending.poll()) {
            String extension = FileTrees.extension(FileTrees.name(file));
            if (extension.equals(".rc")) {
                files.addAll(scanner.filesOfResourceScript(file));
            } else if (!NOT_TEXT.contains(extension)) {
                scanner.filesNamedBy(file).stream().filter(files::add).forEach(pending::add);
            }
        }
        return files;
    }

    /** Library folders outside the module are the machine's, and the consumer has its own. */
    private static Settings portable(Settings settings, Path root) {
        return settings.withLibraryDirectories(settings.libraryDirectories().stream()
                .filter(folder -> folder.startsWith(root))
                .toList());
    }
}
