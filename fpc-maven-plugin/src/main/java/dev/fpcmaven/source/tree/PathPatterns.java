package dev.fpcmaven.source.tree;

import dev.fpcmaven.model.BuildException;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.codehaus.plexus.util.MatchPatterns;

/** Some of the patterns of {@link Excludes}, sorted by how quickly they can be matched. */
final class PathPatterns {
    private final Set<String> names = new HashSet<>();
    private final Set<String> paths = new HashSet<>();
    private final List<String> globs = new ArrayList<>();
    private final List<Pattern> expressions = new ArrayList<>();
    private final MatchPatterns patterns;

    PathPatterns(List<String> excludes) {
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

    /** The path is in lower case. */
    boolean match(String path) {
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
