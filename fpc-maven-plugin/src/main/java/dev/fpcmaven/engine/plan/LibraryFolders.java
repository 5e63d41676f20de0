package dev.fpcmaven.engine.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.binary.ThinArchive;
import dev.fpcmaven.compiler.options.OptionPaths;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The libraries and object files in a module's library folders, which the linker may take for any program, and the
 * files that its options name.
 *
 * @param own those in the project's folders
 * @param machines those in the machine's, but for shared libraries
 */
public record LibraryFolders(List<HashedFile> own, List<HashedFile> machines, ContentHash hash) {
    private static final long LARGEST_SCRIPT = 1 << 20;
    private static final Pattern COPIED = Pattern.compile("(?i).*\\.(a|o|obj|lib)");

    /** These, and a sysroot's. Its C library is read too, because a program records the versions of that one's symbols. */
    LibraryFolders with(Optional<SystemLibraries> system) {
        if (system.flatMap(SystemLibraries::sysroot).isEmpty()) {
            return this;
        }
        List<HashedFile> read = new ArrayList<>(machines);
        List<ContentHash> parts = new ArrayList<>(List.of(hash));
        StringBuilder listing = new StringBuilder();
        for (Path listed : system.get().files()) {
            String name = FileTrees.name(listed);
            Path path = system.get().follow(listed);
            if (COPIED.matcher(name).matches() || name.startsWith("libc.so")) {
                HashedFile file = HashedFile.of(path);
                read.add(file);
                parts.add(file.hash());
            }
            if (COPIED.matcher(name).matches() || NativeLibraries.isShared(name)) {
                listing.append(name).append(' ').append(path.toFile().length()).append('\n');
            }
        }
        parts.add(ContentHash.ofText(listing.toString()));
        return new LibraryFolders(own, read, ContentHash.ofAll(parts));
    }

    public static LibraryFolders read(Settings settings, Path root, InputRecord inputs) {
        List<Path> named = OptionPaths.namedBy(settings.compilerArgs(), root);
        List<Path> namedFolders = named.stream().filter(Files::isDirectory).toList();
        List<Path> ownFolders = Stream.concat(
                        settings.ownLibraryDirectories(root).stream(),
                        namedFolders.stream()
                                .filter(folder -> folder.startsWith(root)
                                        || !settings.compilerArgs().toString().contains(folder.toString())))
                .toList();
        List<HashedFile> own = new ArrayList<>();
        List<HashedFile> machines = new ArrayList<>();
        List<ContentHash> parts = new ArrayList<>();
        for (Path path : named) {
            if (!namedFolders.contains(path)) {
                for (Path part : withAllThatItNames(path, root)) {
                    HashedFile file = HashedFile.of(inputs.file(part));
                    own.add(file);
                    parts.add(file.hash());
                }
            }
        }
        for (Path folder : Stream.concat(settings.libraryDirectories().stream(), namedFolders.stream())
                .toList()) {
            boolean isOwn = ownFolders.contains(folder);
            for (String name : FileTrees.names(inputs.folder(folder))) {
                Path path = folder.resolve(name);
                boolean shared = NativeLibraries.isShared(name);
                if (shared && !isOwn) {
                    // Shared code is not copied into the program, and a system's folder holds gigabytes of it.
                    parts.add(ContentHash.ofText(name + " " + path.toFile().length()));
                } else if (shared || COPIED.matcher(name).matches()) {
                    for (Path part : ThinArchive.withMembers(path)) {
                        HashedFile file = HashedFile.of(isOwn ? inputs.file(part) : part);
                        (isOwn ? own : machines).add(file);
                        parts.addAll(List.of(ContentHash.ofText(name), file.hash()));
                    }
                }
            }
        }
        return new LibraryFolders(own, machines, ContentHash.ofAll(parts));
    }

    /** A linker script names further files. Each of its words that is a file is taken for one. */
    private static List<Path> withAllThatItNames(Path file, Path root) {
        return StronglyConnected.components(
                        List.of(file),
                        script -> wordsIn(script)
                                .filter(word -> word.matches("[\\w./+-]+"))
                                .flatMap(word -> Stream.of(root.resolve(word), script.resolveSibling(word)))
                                .map(Path::normalize)
                                .filter(Files::isRegularFile)
                                .toList())
                .stream()
                .flatMap(List::stream)
                .flatMap(named -> ThinArchive.withMembers(named).stream())
                .toList();
    }

    private static Stream<String> wordsIn(Path script) {
        try {
            String text = Files.isRegularFile(script) && Files.size(script) <= LARGEST_SCRIPT
                    ? Files.readString(script, ISO_8859_1)
                    : "";
            return text.contains("\0")
                    ? Stream.empty()
                    : Stream.of(text.replaceAll("(?s)/\\*.*?\\*/", " ").split("[\\s(),;\"]+", -1));
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }
}
