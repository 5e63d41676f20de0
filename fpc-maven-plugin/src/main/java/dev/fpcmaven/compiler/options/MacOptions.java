package dev.fpcmaven.compiler.options;

import dev.fpcmaven.model.BuildLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options with which a library says what it needs of macOS: its oldest version, and frameworks. They reach every program that links it. */
public final class MacOptions {
    private static final Pattern FORM = Pattern.compile("-WM\\d{1,2}(\\.\\d{1,2}){1,2}|-k-(weak_)?framework \\w+");

    private MacOptions() {}

    public static boolean isOne(String option) {
        return FORM.matcher(option).matches();
    }

    /** The options, with a framework's two words as one. */
    static List<String> joined(List<String> options) {
        List<String> joined = new ArrayList<>();
        for (String option : options) {
            String both = joined.isEmpty() || !option.startsWith("-k")
                    ? ""
                    : joined.get(joined.size() - 1) + " " + option.substring(2);
            if (isOne(both)) {
                joined.set(joined.size() - 1, both);
            } else {
                joined.add(option);
            }
        }
        return joined;
    }

    /** The oldest version of macOS that a build with these options is for. */
    public static Optional<String> minimumIn(List<String> options) {
        return CompilerArguments.valuesOf(options, "-WM").stream().reduce((first, last) -> last);
    }

    /** What a module with these options must add for libraries with those. */
    public static List<String> neededBy(List<String> libraries, List<String> module, BuildLog log) {
        List<String> needed = new ArrayList<>(libraries.stream()
                .filter(option -> isOne(option) && option.startsWith("-k"))
                .distinct()
                .toList());
        Optional<String> own =
                minimumIn(module.stream().filter(MacOptions::isOne).toList());
        CompilerArguments.valuesOf(libraries.stream().filter(MacOptions::isOne).toList(), "-WM").stream()
                .max(MacOptions::compare)
                .ifPresent(newest -> {
                    if (own.isEmpty()) {
                        needed.add("-WM" + newest);
                    } else if (compare(own.get(), newest) < 0) {
                        log.warn("This module is built for macOS " + own.get() + ", and one of its libraries needs "
                                + newest + ". Raise -WM in <compilerArgs>");
                    }
                });
        return needed;
    }

    private static int compare(String one, String other) {
        return Arrays.compare(numbersOf(one), numbersOf(other));
    }

    private static int[] numbersOf(String version) {
        return Stream.of((version + ".0").split("\\.", -1))
                .limit(3)
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
