package dev.fpcmaven.shipping;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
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

/** The files that somebody needs in order to build a module. Nothing that the build made is among them. */
public record SourceDistribution(Path root, Path buildDirectory, BuildLog log) {
    private static final Pattern BESIDE_THE_POM =
            Pattern.compile("(?i)pom\\.xml|(readme|licen[cs]e|copying|notice|change(s|log)).*");
    private static final List<String> FOR_MAVEN =
            List.of(".mvn/extensions.xml", ".mvn/jvm.config", ".mvn/maven.config");
    private static final Pattern LEFTOVER = Pattern.compile("(?i).*(\\.(ppu|rsj|bak|lps)|~)");

    /**
     * The POM, the read-me and licence, and all that a build reads.
     *
     * @param folders those of which every file goes in, but for hidden ones and editors' leftovers
     * @param topOfSources the folder that holds all that the sources name
     */
    public SortedMap<String, Content> of(Set<Path> read, Set<Path> folders, Path topOfSources, ModuleSpec spec)
            throws IOException {
        List<Path> own = new ArrayList<>(folders);
        own.addAll(List.of(topOfSources, topOfProject()));
        spec.allSettings().forEach(settings -> own.addAll(settings.ownLibraryDirectories(root)));
        Set<Path> files = new TreeSet<>(filesIn(folders));
        for (Path file : read) {
            if (own.stream().anyMatch(file::startsWith)) {
                files.add(file);
            } else {
                log.warn(
                        file
                                + " is left out of the source archive: the build reads it, but it is outside the project, and may be private");
            }
        }
        Stream.concat(FileTrees.names(root).stream().filter(BESIDE_THE_POM.asMatchPredicate()), FOR_MAVEN.stream())
                .map(root::resolve)
                .forEach(files::add);
        files.removeIf(file -> !Files.isRegularFile(file));
        return byPath(FileTrees.commonAncestor(root, files), files);
    }

    /** The files of one folder, by their paths in it. */
    public SortedMap<String, Content> ofFolder(Path folder) throws IOException {
        return byPath(folder, filesIn(List.of(folder)));
    }

    /** The top of the checkout that holds the module, or of the POMs above it. */
    private Path topOfProject() {
        Path home = Path.of(System.getProperty("user.home"));
        Path top = root;
        for (Path above = root; above != null && !home.startsWith(above); above = above.getParent()) {
            if (Files.exists(above.resolve(".git"))) {
                return above;
            }
            top = above.equals(top.getParent()) && Files.exists(above.resolve("pom.xml")) ? above : top;
        }
        return top;
    }

    private List<Path> filesIn(Collection<Path> folders) throws IOException {
        ModuleSpec all = new ModuleSpec(
                root,
                Settings.builder().sourceDirectories(List.copyOf(folders)).build(),
                List.of(),
                Set.of(buildDirectory));
        return SourceTree.of(all, Target.ANY).files().stream()
                .map(TreeFile::path)
                .filter(file -> !LEFTOVER.matcher(FileTrees.name(file)).matches())
                .toList();
    }

    private static SortedMap<String, Content> byPath(Path top, Collection<Path> files) {
        SortedMap<String, Content> contents = new TreeMap<>();
        files.forEach(file ->
                contents.put(FileTrees.relative(top, NativeText.requireIntact(file)), ResourceFolder.asItIs(file)));
        return contents;
    }
}
