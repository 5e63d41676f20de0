package dev.fpcmaven.source.tree;

import java.util.List;
import java.util.Locale;

/**
 * The {@code <excludes>} of a module: Ant patterns, blind to letter case and to the kind of slash. A pattern also covers a
 * folder's content and a file without its extension; one without a slash does so at any depth, and one that starts
 * with {@code ./} only from the module's folder.
 */
final class Excludes {
    private final boolean empty;
    private final PathPatterns ofAnything;
    private final PathPatterns ofFolders;

    Excludes(List<String> excludes) {
        this.empty = excludes.isEmpty();
        this.ofAnything = new PathPatterns(
                excludes.stream().filter(exclude -> !isOfFolder(exclude)).toList());
        this.ofFolders =
                new PathPatterns(excludes.stream().filter(Excludes::isOfFolder).toList());
    }

    boolean isEmpty() {
        return empty;
    }

    /** Whether a pattern names this file or folder itself. The path has forward slashes. */
    boolean matches(String relativePath, boolean isFile) {
        String path = relativePath.toLowerCase(Locale.ROOT);
        return ofAnything.match(path)
                || (isFile
                        ? SourceTree.isPascal(path) && ofAnything.match(path.substring(0, path.lastIndexOf('.')))
                        : ofFolders.match(path));
    }

    /** One that ends in a slash, with or without stars, does not mean a unit of the folder's name. */
    private static boolean isOfFolder(String exclude) {
        return exclude.strip().matches(".*[^*][/\\\\](\\*\\*)?");
    }
}
