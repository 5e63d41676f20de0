package dev.fpcmaven.source;

import dev.fpcmaven.model.BuildException;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.codehaus.plexus.util.MatchPatterns;

/**
 * The {@code <excludes>} of a module: Ant patterns, blind to letter case and to the kind of slash. A pattern also
 * covers a folder's content and a file without its extension; one without a slash does so at any depth, and one that starts
 * with {@code ./} only from the module's folder.
 */
final class Excludes {
    private final Set<String> names = new HashSet<>();
    private final Set<String> paths = new HashSet<>();
    private final List<String> globs = new ArrayList<>();
    private final List<Pattern> expressions = new ArrayList<>();
    private final MatchPatterns patterns;
    private final Optional<Excludes> ofFolders;

    Excludes(List<String> excludes) {
        this(
                excludes.stream().filter(exclude -> !isOfFolder(exclude)).toList(),
                Optional.of(excludes.stream().filter(Excludes::isOfFolder).toList())
                        .filter(folders -> !folders.isEmpty())
                        .map(folders -> new Excludes(folders, Optional.empty())));
    }

    private Excludes(List<String> excludes, Optional<Excludes> ofFolders) {
        this.ofFolders = ofFolders;
        for (String exclude : excludes) {
            if (exclude.strip().matches("%regex\\[.*]")) {
                expressions.add(expression(exclude.strip()));
                continue;
            }
            String pattern =
                    exclude.strip().replace('\\', '/').toLowerCase(Locale.ROOT).replaceAll("/$", "");
            boolean anywhere = !pattern.contains("/");
            pattern = pattern.replaceAll("^/", "");
            // An excluded folder excludes all that it holds, and a plain path is far quicker to match.
            pattern = pattern.replaceFirst("(?<=.)/\\*\\*$", "");
            if (pattern.contains("*") || pattern.contains("?")) {
                globs.add(((anywhere ? "**/" : "") + pattern).replace('/', File.separatorChar));
            } else {
                (anywhere ? names : paths).add(pattern);
            }
        }
        patterns = MatchPatterns.from(globs);
    }

    boolean isEmpty() {
        return names.isEmpty() && paths.isEmpty() && globs.isEmpty() && expressions.isEmpty() && ofFolders.isEmpty();
    }

    /** Whether a pattern names this file or folder itself. The path has forward slashes. */
    boolean matches(String relativePath, boolean isFile) {
        String path = relativePath.toLowerCase(Locale.ROOT);
        return matchesExactly(path)
                || (!isFile
                        && ofFolders
                                .filter(folders -> folders.matchesExactly(path))
                                .isPresent())
                || (isFile && SourceTree.isPascal(path) && matchesExactly(path.substring(0, path.lastIndexOf('.'))));
    }

    /** One that ends in a slash, with or without stars, does not mean a unit of the folder's name. */
    private static boolean isOfFolder(String exclude) {
        return exclude.strip().matches(".*[^*][/\\\\](\\*\\*)?");
    }

    private boolean matchesExactly(String path) {
        return paths.contains(path)
                || names.contains(path.substring(path.lastIndexOf('/') + 1))
                || expressions.stream()
                        .anyMatch(expression -> expression.matcher(path).matches())
                || (!globs.isEmpty() && patterns.matches(path.replace('/', File.separatorChar), true));
    }

    private static Pattern expression(String exclude) {
        try {
            return Pattern.compile(
                    exclude.substring("%regex[".length(), exclude.length() - 1), Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new BuildException(
                    "<excludes> holds " + exclude + ", which is not a regular expression: " + e.getDescription() + ".",
                    e);
        }
    }
}
