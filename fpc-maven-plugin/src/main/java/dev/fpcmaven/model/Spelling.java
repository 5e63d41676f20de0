package dev.fpcmaven.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** "Did you mean ...? " with the nearest name, or nothing. Of equally near ones, the first wins. */
    public static String suggestion(String written, Collection<String> names) {
        String typed = written.toLowerCase(Locale.ROOT);
        int tolerance = typed.length() < 3 ? 0 : typed.length() < 8 ? 1 : 2;
        ToIntFunction<String> distance = name -> distance(typed, name.toLowerCase(Locale.ROOT));
        return names.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= tolerance
                        && !name.equalsIgnoreCase(written)
                        && distance.applyAsInt(name) <= tolerance)
                .min(Comparator.comparingInt(distance))
                .or(() -> names.stream()
                        .filter(name -> typed.length() > 5
                                && name.length() > typed.length()
                                && name.toLowerCase(Locale.ROOT).startsWith(typed))
                        .min(Comparator.comparingInt(String::length)))
                .map(name -> "Did you mean " + name + "? ")
                .orElse("");
    }

    /** How many letters must be added, dropped, changed or swapped with the next. */
    private static int distance(String one, String other) {
        int[][] edits = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[one.length()][other.length()];
    }
}
