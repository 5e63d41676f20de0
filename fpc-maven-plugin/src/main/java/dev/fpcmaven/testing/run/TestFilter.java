package dev.fpcmaven.testing.run;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.testing.report.TestCase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.codehaus.plexus.util.SelectorUtils;

/**
 * The value of {@code -Dtest}: patterns such as {@code TCart*#TestAdd+TestRemove} and {@code !TSlow*}, with commas. As for
 * Surefire, a pattern may also be a file's, or a regular expression.
 */
public final class TestFilter {
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(pas|pp|p|lpr|dpr|java|class|\\*)$");
    private static final Pattern REGEX = Pattern.compile("%regex\\[(.*)]");

    public static final TestFilter ALL = parse("");

    /** A test's class, unit and suites are its names. Its folder is from the test sources' top, and is empty or ends with a slash. */
    private interface Rule {
        boolean matches(List<String> names, String folder, String method);
    }

    private final String text;
    private final List<Rule> included = new ArrayList<>();
    private final List<Rule> excluded = new ArrayList<>();

    private TestFilter(String text) {
        this.text = text;
    }

    public static TestFilter parse(String text) {
        TestFilter filter = new TestFilter(text.strip());
        for (String written : text.split(",", -1)) {
            String pattern = written.strip();
            String body = pattern.replaceFirst("^!\\s*", "");
            Matcher regex = REGEX.matcher(body);
            String[] parts = (regex.matches() ? regex.group(1) : body).split("#", -1);
            if (parts.length > 2 || (!regex.matches() && body.contains("%regex["))) {
                throw refusal(pattern);
            }
            if (!pattern.isEmpty()) {
                String methods = parts.length == 1 ? "" : parts[1];
                (pattern.startsWith("!") ? filter.excluded : filter.included)
                        .add(
                                regex.matches()
                                        ? regex(parts[0], methods, pattern)
                                        : wildcards(parts[0].strip(), methods));
            }
        }
        return filter;
    }

    /** Whether there is any pattern. */
    public boolean isGiven() {
        return !included.isEmpty() || !excluded.isEmpty();
    }

    /** The filter for tests whose units and programs are in these files, below these folders. */
    public Predicate<TestCase> knowing(Map<UnitName, Path> files, List<Path> roots) {
        return test -> {
            Path file = files.get(UnitName.of(test.unit().isEmpty() ? test.className() : test.unit()));
            String path = roots.stream()
                    .filter(root -> file != null && file.startsWith(root))
                    .findFirst()
                    .map(root -> FileTrees.relative(root, Objects.requireNonNull(file)))
                    .orElse("");
            return accepts(test, path.substring(0, path.lastIndexOf('/') + 1));
        };
    }

    @Override
    public String toString() {
        return text;
    }

    private boolean accepts(TestCase test, String folder) {
        List<String> names = new ArrayList<>(List.of(test.unit(), test.className(), test.suite()));
        names.addAll(test.path());
        return (included.isEmpty() || included.stream().anyMatch(rule -> rule.matches(names, folder, test.name())))
                && excluded.stream().noneMatch(rule -> rule.matches(names, folder, test.name()));
    }

    private static Rule wildcards(String suite, String methodList) {
        List<String> methods =
                Stream.of(methodList.split("\\+", -1)).map(String::strip).toList();
        String file = EXTENSION.matcher(suite.replace('\\', '/')).replaceFirst("");
        // A file's pattern may start in any folder.
        String anywhere = "**/" + file.replaceFirst("^/", "") + (file.endsWith("/") ? "**" : "");
        return (names, folder, method) -> methods.stream().anyMatch(pattern -> fits(pattern, method))
                && names.stream()
                        .anyMatch(name -> fits(suite, name)
                                || (!name.isEmpty() && SelectorUtils.matchPath(anywhere, folder + name, "/", false)));
    }

    private static Rule regex(String suite, String methods, String written) {
        try {
            Predicate<String> file =
                    Pattern.compile(suite.isEmpty() ? ".*" : suite).asMatchPredicate();
            Predicate<String> named =
                    Pattern.compile(methods.isEmpty() ? ".*" : methods).asMatchPredicate();
            return (names, folder, method) -> named.test(method)
                    && names.stream()
                            .filter(name -> !name.isEmpty())
                            .flatMap(
                                    name -> Stream.of("", ".pas", ".class").map(extension -> folder + name + extension))
                            .anyMatch(file);
        } catch (PatternSyntaxException e) {
            throw refusal(written);
        }
    }

    private static boolean fits(String pattern, String name) {
        return pattern.isEmpty() || SelectorUtils.match(pattern, name, false);
    }

    private static BuildException refusal(String pattern) {
        return new BuildException(
                "-Dtest holds '" + pattern
                        + "'. Write a class, unit, suite or file, with * and ? as wildcards, and after one # any methods: TCart*#TestAdd+TestRemove. Or write %regex[...] around a regular expression.");
    }
}
