package dev.fpcmaven.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.testing.coverage.LineTable;
import dev.fpcmaven.testing.coverage.SourceLine;
import dev.fpcmaven.testing.report.CapturedOutput;
import dev.fpcmaven.testing.report.Problem;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads heaptrc's report, to which {@code fpcmaven_leaks.pas} adds the origin of each block. */
final class Leaks {
    private static final Pattern TOTAL = Pattern.compile("(\\d{1,18}) unfreed memory blocks : (\\d{1,18})");
    private static final Pattern BLOCK =
            Pattern.compile("Call trace for block \\$\\p{XDigit}+ size (\\d{1,18})(?:\\D.*)?");
    private static final Pattern ORIGIN = Pattern.compile("Origin (-?\\d{1,9})((?: \\p{XDigit}{1,16}){0,99})");
    private static final int PLACES_SHOWN = 10;

    /** Some blocks, and the calls that allocated the first of them. */
    private record Lost(long blocks, long bytes, List<SourceLine> trace) {
        Lost plus(Lost more) {
            return new Lost(blocks + more.blocks, bytes + more.bytes, trace);
        }

        String amount() {
            return Text.count(bytes, "byte") + " in " + Text.count(blocks, "block");
        }
    }

    private Leaks() {}

    /** The leaks of a process that ended well, by the number of the test that was running at the allocation. */
    static Map<Integer, Problem> read(Path report, LineTable lines) throws IOException {
        Map<Integer, Map<Optional<SourceLine>, Lost>> byTest = new TreeMap<>();
        Optional<Lost> total = Optional.empty();
        if (Files.isRegularFile(report)) {
            try (BufferedReader in = Files.newBufferedReader(report, ISO_8859_1)) {
                long size = 0;
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    Matcher found = ORIGIN.matcher(line);
                    if (found.matches()) {
                        List<SourceLine> trace = lines.callsAt(Event.addresses(found.group(2)));
                        byTest.computeIfAbsent(Integer.parseInt(found.group(1)), test -> new LinkedHashMap<>())
                                .merge(trace.stream().findFirst(), new Lost(1, size, trace), Lost::plus);
                    } else if (found.usePattern(BLOCK).matches()) {
                        size = Long.parseLong(found.group(1));
                    } else if (found.usePattern(TOTAL).matches()) {
                        total = Optional.of(
                                new Lost(Long.parseLong(found.group(1)), Long.parseLong(found.group(2)), List.of()));
                    }
                }
            }
        }
        if (total.isEmpty()) {
            return Map.of(
                    CapturedOutput.NO_TEST,
                    new Problem(
                            Problem.Kind.ERROR,
                            "Leak",
                            "heaptrc left no report, so leaks"
                                    + " would go unseen. Does a unit turn it off, or send its output elsewhere?",
                            List.of()));
        }
        // The list may be cut short, or in a form that is not known here. What it leaves out still fails the run.
        Lost unlisted = byTest.values().stream()
                .flatMap(places -> places.values().stream())
                .reduce(
                        total.get(),
                        (left, listed) -> new Lost(left.blocks - listed.blocks, left.bytes - listed.bytes, List.of()));
        if (unlisted.blocks > 0) {
            byTest.computeIfAbsent(CapturedOutput.NO_TEST, test -> new LinkedHashMap<>())
                    .merge(Optional.empty(), unlisted, Lost::plus);
        }
        Map<Integer, Problem> problems = new TreeMap<>();
        byTest.forEach((test, places) -> problems.put(test, problem(places.values())));
        return problems;
    }

    private static Problem problem(Collection<Lost> places) {
        List<Lost> largest = places.stream()
                .sorted(Comparator.comparingLong(Lost::bytes).reversed())
                .limit(PLACES_SHOWN)
                .toList();
        StringBuilder message = new StringBuilder(
                "Leaked " + places.stream().reduce(Lost::plus).orElseThrow().amount());
        for (Lost place : largest) {
            message.append("\n" + place.amount() + " allocated "
                    + (place.trace().isEmpty()
                            ? "outside the module's code"
                            : "at " + place.trace().get(0)));
        }
        return new Problem(
                Problem.Kind.FAILURE, "Leak", message.toString(), largest.get(0).trace());
    }
}
