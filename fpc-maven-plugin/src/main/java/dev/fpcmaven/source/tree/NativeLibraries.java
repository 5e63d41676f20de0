package dev.fpcmaven.source.tree;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the static and shared libraries that a module keeps among its own files. */
public final class NativeLibraries {
    private static final Pattern SHARED = Pattern.compile("(?i).*\\.(dll|dylib|so(\\.[\\d.]+)?)");
    private static final Pattern STATIC = Pattern.compile("(?i).*\\.(a|lib)");

    private NativeLibraries() {}

    public static boolean isShared(String fileName) {
        return SHARED.matcher(fileName).matches();
    }

    public static boolean isLibrary(String fileName) {
        return isShared(fileName) || STATIC.matcher(fileName).matches();
    }

    /** Those for a target, by name. The spec's folders must be those for the target, with no macros left in them. */
    public static SortedMap<String, Path> of(ModuleSpec spec, Target target, InputRecord inputs) throws IOException {
        SortedMap<String, Path> libraries = new TreeMap<>();
        for (Path folder : spec.settingsFor(target).ownLibraryDirectories(spec.root())) {
            filesIn(folder, inputs).forEach(file -> libraries.putIfAbsent(FileTrees.name(file), file));
        }
        SourceTree tree = SourceTree.of(spec, target, inputs);
        for (TreeFile file : tree.files()) {
            String name = FileTrees.name(file.path());
            if (tree.counts(file) && isLibrary(name)) {
                libraries.putIfAbsent(
                        name,
                        TreeFile.mostSpecific(tree.named(name).stream()
                                        .filter(tree::counts)
                                        .toList())
                                .get(0));
            }
        }
        libraries.keySet().removeIf(name -> isShared(name) && !isSharedFor(name, target));
        libraries.values().forEach(inputs::file);
        return libraries;
    }

    /** Those for any target, in these library folders and in a tree of all source folders. */
    public static Set<Path> forAnyTarget(Collection<Path> folders, SourceTree tree) throws IOException {
        Set<Path> files = new TreeSet<>();
        for (Path folder : folders) {
            for (Path matching : matching(folder, tree.inputs())) {
                for (Path inner : withPlatformFolders(matching, any -> true, tree.inputs())) {
                    files.addAll(filesIn(inner, tree.inputs()));
                }
            }
        }
        tree.files().stream()
                .filter(file -> !file.excluded() && isLibrary(FileTrees.name(file.path())))
                .forEach(file -> files.add(file.path()));
        files.forEach(tree.inputs()::file);
        return files;
    }

    /** The folders inside one that are named after wanted platforms, the most specific first, and then the folder itself. */
    public static List<Path> withPlatformFolders(Path folder, Predicate<PlatformName> wanted, InputRecord inputs) {
        List<Path> folders = new ArrayList<>();
        FileTrees.readableNames(inputs.folder(folder)).stream()
                .filter(name -> PlatformName.ofFolder(name).filter(wanted).isPresent()
                        && Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .sorted(Comparator.comparingInt(
                        name -> -precision(PlatformName.ofFolder(name).orElseThrow())))
                .forEachOrdered(name -> folders.addAll(withPlatformFolders(folder.resolve(name), wanted, inputs)));
        folders.add(folder);
        return folders;
    }

    private static int precision(PlatformName platform) {
        return platform.osPrecision() + (platform.cpu().isEmpty() ? 0 : 4);
    }

    /** The folders that a path may mean, if it holds macros such as {@code $FPCTARGET}. */
    private static List<Path> matching(Path folder, InputRecord inputs) {
        if (!folder.toString().contains("$")) {
            return List.of(folder);
        }
        String pattern = Pattern.quote(FileTrees.name(folder))
                .replaceAll("(?i)\\$FPC(FULLVERSION|VERSION|TARGET|CPU|OS)", "\\\\E.+\\\\Q");
        return matching(FileTrees.parent(folder), inputs).stream()
                .flatMap(parent -> FileTrees.readableNames(inputs.folder(parent)).stream()
                        .filter(name -> name.matches(pattern))
                        .map(parent::resolve))
                .toList();
    }

    private static boolean isSharedFor(String name, Target target) {
        String extension = FileTrees.extension(name);
        return extension.equals(".dll") == target.isWindows() && (!extension.equals(".dylib") || target.isMacos());
    }

    private static List<Path> filesIn(Path folder, InputRecord inputs) {
        return FileTrees.names(inputs.folder(folder)).stream()
                .filter(NativeLibraries::isLibrary)
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .toList();
    }
}
