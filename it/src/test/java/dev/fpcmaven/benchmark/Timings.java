package dev.fpcmaven.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The times of named runs, and ratios of their medians. */
final class Timings {
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

    /** What is timed. */
    interface Run {
        void run() throws Exception;
    }

    void time(String name, Run run) throws Exception {
        long start = System.nanoTime();
        run.run();
        double taken = (System.nanoTime() - start) / 1e9;
        seconds.computeIfAbsent(name, key -> new ArrayList<>()).add(taken);
        System.err.printf(Locale.ROOT, "  %-28s %6.2f s%n", name, taken);
    }

    double median(String name) {
        List<Double> sorted = seconds.get(name).stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    /** Prints a row of the result table, if this run was timed. */
    void row(String title, String ours, String peerTitle, java.util.function.DoubleSupplier peer, double target) {
        if (seconds.containsKey(ours)) {
            double ratio = median(ours) / peer.getAsDouble();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f s | %s | %.2f s | %.2f | %s%s |%n",
                    title,
                    median(ours),
                    peerTitle,
                    peer.getAsDouble(),
                    ratio,
                    target,
                    ratio <= target ? "" : ", missed");
        }
    }
}
