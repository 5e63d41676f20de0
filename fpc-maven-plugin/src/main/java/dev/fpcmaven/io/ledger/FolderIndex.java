package dev.fpcmaven.io.ledger;

import dev.fpcmaven.io.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds names in any letter case, reading each folder once. */
public final class FolderIndex {
    private final Map<Path, Optional<Map<String, List<String>>>> folders = new HashMap<>();

    /** The names in a folder that equal this one but for letter case. */
    public List<String> namesLike(Path folder, String name) {
        Optional<Map<String, List<String>>> names = folders.computeIfAbsent(folder, FolderIndex::list);
        if (names.isPresent()) {
            return names.get().getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
        }
        // A path may lead through a folder that can be entered but not listed.
        return Files.exists(folder.resolve(name)) ? List.of(name) : List.of();
    }

    private static Optional<Map<String, List<String>>> list(Path folder) {
        return FileTrees.list(folder)
                .map(names -> names.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT))));
    }
}
