package dev.fpcmaven.testing.coverage;

import dev.fpcmaven.io.FileTrees;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The files that went into a build, found by the names that debug information has for them. */
public final class SourceFiles {
    private final Path root;
    private final Map<String, List<Path>> byName;
    private final Map<String, Optional<Path>> found = new ConcurrentHashMap<>();

    public SourceFiles(Path root, Collection<Path> files) {
        this.root = root;
        this.byName = files.stream().sorted().collect(Collectors.groupingBy(file -> key(FileTrees.name(file))));
    }

    /** A name starts from the module's folder, or from one above it if there are sources outside. */
    Optional<Path> find(String name) {
        return found.computeIfAbsent(name, written -> {
            List<Path> rivals = byName.getOrDefault(key(written.replaceAll(".*/", "")), List.of());
            String path = written.replaceFirst("^(\\./)+", "");
            return rivals.stream()
                    .filter(file -> FileTrees.relative(root, file).equals(path))
                    .findFirst()
                    .or(() -> rivals.stream().max(Comparator.comparingInt(file -> sharedEnd(file, path))));
        });
    }

    private static int sharedEnd(Path file, String path) {
        String whole = file.toString().replace('\\', '/');
        int length = 0;
        while (length < Math.min(whole.length(), path.length())
                && whole.charAt(whole.length() - 1 - length) == path.charAt(path.length() - 1 - length)) {
            length++;
        }
        return length;
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
