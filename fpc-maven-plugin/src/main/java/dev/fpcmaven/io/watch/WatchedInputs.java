package dev.fpcmaven.io.watch;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says where to watch for changes to what an {@link InputRecord} holds, and which changes count. All paths here have the
 * links in their folders resolved, because that is how events name them.
 */
public final class WatchedInputs {
    private final Set<Path> folders = new HashSet<>();
    private final Set<Path> listed = new HashSet<>();

    /** Lower case, since a file is found in any letter case. */
    private final Set<String> paths = new HashSet<>();

    private final Set<String> fileNames = new HashSet<>();
    private final Map<Path, Optional<Path>> realFolders = new HashMap<>();

    /** What is below {@code output} is written by the build, and does not count. */
    public WatchedInputs(InputRecord record, Path root, Path output) {
        Predicate<Path> counts = path -> !path.startsWith(output);
        for (Path file : record.files().stream().filter(counts).toList()) {
            add(file, root);
            fileNames.add(lowerCase(file.getFileName()));
            if (Files.isSymbolicLink(file)) {
                real(file).ifPresent(target -> add(target, root));
            }
        }
        record.lookups().stream().filter(counts).forEach(path -> add(path, root));
        for (Path folder : record.folders().stream().filter(counts).toList()) {
            add(folder, root);
            realFolders.computeIfAbsent(folder, WatchedInputs::real).ifPresent(listed::add);
        }
        folders.addAll(listed);
    }

    public Set<Path> folders() {
        return folders;
    }

    /** Whether the build read this very path, or looked for it, or for something below it. */
    public boolean names(Path changed) {
        return paths.contains(lowerCase(changed));
    }

    /** Whether it is in a folder in which a new file may count. */
    public boolean lists(Path changed) {
        return listed.contains(changed.getParent()) || listed.contains(changed);
    }

    /** Whether it has the name of a file that was read, and so may now be found in its place. */
    public boolean resembles(Path changed) {
        return fileNames.contains(lowerCase(changed.getFileName()));
    }

    public static Optional<Path> real(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** A path counts with the folders above it, up to the module's or to one that is there: any of them may be replaced. */
    private void add(Path path, Path root) {
        for (Path step = path; step.getParent() != null && !root.startsWith(step); step = FileTrees.parent(step)) {
            Optional<Path> parent = realFolders.computeIfAbsent(FileTrees.parent(step), WatchedInputs::real);
            if (parent.isPresent()) {
                folders.add(parent.get());
                if (!paths.add(lowerCase(parent.get().resolve(step.getFileName()))) || !step.startsWith(root)) {
                    return;
                }
            }
        }
    }

    private static String lowerCase(@Nullable Path path) {
        return String.valueOf(path).toLowerCase(Locale.ROOT);
    }
}
