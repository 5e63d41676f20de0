package dev.fpcmaven.testing.run;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.testing.report.TestCase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.util.SelectorUtils;

/** The value of {@code -Dtest}: patterns such as {@code TCart*#TestAdd+TestRemove} and {@code !TSlow*}, with commas. */
public final class TestFilter {
    public static final TestFilter ALL = parse("");

    private record Rule(String suite, List<String> methods) {
        boolean matches(List<String> suites, String method) {
            return suites.stream().anyMatch(name -> fits(suite, name))
                    && methods.stream().anyMatch(pattern -> fits(pattern, method));
        }

        private static boolean fits(String pattern, String name) {
            return pattern.isEmpty() || SelectorUtils.match(pattern, name, false);
        }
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
            String[] parts = pattern.replaceFirst("^!", "").split("#", -1);
            if (parts.length > 2 || pattern.contains("%regex[")) {
                throw new BuildException("-Dtest holds '" + pattern + "'. Write a class, unit or suite, with * and ?"
                        + " as wildcards, and after one # any methods: TCart*#TestAdd+TestRemove.");
            }
            if (!pattern.isEmpty()) {
                List<String> methods = parts.length == 1
                        ? List.of("")
                        : Stream.of(parts[1].split("\\+", -1))
                                .map(String::strip)
                                .toList();
                (pattern.startsWith("!") ? filter.excluded : filter.included).add(new Rule(parts[0].strip(), methods));
            }
        }
        return filter;
    }

    /** Whether there is any pattern. */
    public boolean isGiven() {
        return !included.isEmpty() || !excluded.isEmpty();
    }

    public boolean accepts(TestCase test) {
        List<String> suites = new ArrayList<>(List.of(test.unit(), test.className(), test.suite()));
        suites.addAll(test.path());
        return (included.isEmpty() || included.stream().anyMatch(rule -> rule.matches(suites, test.name())))
                && excluded.stream().noneMatch(rule -> rule.matches(suites, test.name()));
    }

    @Override
    public String toString() {
        return text;
    }
}
