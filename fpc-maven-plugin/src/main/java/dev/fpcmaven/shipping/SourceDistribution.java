package dev.fpcmaven.shipping;

import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.SourceTree;
import dev.fpcmaven.source.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that somebody needs in order to build a module. */
public final class SourceDistribution {
    private static final Pattern BESIDE_THE_POM =
            Pattern.compile("(?i)pom\\.xml|(readme|licen[cs]e|copying|notice|change(s|log)).*");
    private static final Pattern LEFTOVER = Pattern.compile("(?i).*(\\.(ppu|rsj|bak|lps)|~)");

    private SourceDistribution() {}

    /**
     * The POM, the read-me and licence, {@code src}, and what else the sources reach. Nothing that the build made is
     * among them.
     *
     * @param more other folders that the POM names
     */
    public static SortedMap<String, Content> of(ModuleSpec spec, List<Path> more, Path buildDirectory)
            throws IOException {
        Path root = spec.root();
        List<Path> folders = new ArrayList<>(more);
        folders.add(root.resolve("src"));
        Stream.concat(Stream.of(spec.common()), spec.platforms().stream().map(PlatformRule::settings))
                .forEach(settings -> {
                    folders.addAll(settings.sourceDirectories());
                    settings.libraryDirectories().stream()
                            .filter(folder -> folder.startsWith(root))
                            .forEach(folders::add);
                });
        Set<Path> files = new TreeSet<>(filesIn(root, folders, buildDirectory));
        PublishedSources reached = PublishedSources.of(spec);
        reached.files().keySet().forEach(name -> files.add(reached.top().resolve(name)));
        FileTrees.names(root).stream()
                .filter(BESIDE_THE_POM.asMatchPredicate())
                .map(root::resolve)
                .filter(Files::isRegularFile)
                .forEach(files::add);
        files.removeIf(file -> file.startsWith(buildDirectory));
        return byPath(FileTrees.commonAncestor(root, files), files);
    }

    /** The files of one folder, by their paths in it. */
    public static SortedMap<String, Content> ofFolder(Path folder, Path buildDirectory) throws IOException {
        return byPath(folder, filesIn(folder, List.of(folder), buildDirectory));
    }

    private static List<Path> filesIn(Path root, List<Path> folders, Path buildDirectory) throws IOException {
        ModuleSpec all = new ModuleSpec(
                root, Settings.builder().sourceDirectories(folders).build(), List.of(), Set.of(buildDirectory));
        return SourceTree.of(all, Target.ANY).files().stream()
                .map(TreeFile::path)
                .filter(file -> !LEFTOVER.matcher(FileTrees.name(file)).matches())
                .toList();
    }

    private static SortedMap<String, Content> byPath(Path top, Collection<Path> files) {
        SortedMap<String, Content> contents = new TreeMap<>();
        files.forEach(file -> contents.put(FileTrees.relative(top, file), ResourceFolder.asItIs(file)));
        return contents;
    }
}
