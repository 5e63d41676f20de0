package dev.fpcmaven.testing.coverage;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.HashedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How often each executable line ran.
 *
 * @param files only those that have code
 */
public record Coverage(List<FileCoverage> files) {
    /** One file's executable lines, each with the number of times that it ran. */
    public record FileCoverage(Path file, SortedMap<Integer, Long> hits) {
        public Share share() {
            return new Share(hits.values().stream().filter(count -> count > 0).count(), hits.size());
        }
    }

    /** So many of so many lines. */
    public record Share(long covered, long total) {
        public double rate() {
            return total == 0 ? 1 : (double) covered / total;
        }

        /** Rounded down, so that it never shows a figure that was not reached. */
        public String percent() {
            long tenths = total == 0 ? 1000 : covered * 1000 / total;
            return tenths / 10 + "." + tenths % 10 + "%";
        }

        @Override
        public String toString() {
            return percent() + " (" + covered + " of " + Text.count(total, "line") + ")";
        }
    }

    /**
     * Measures some units. Their own object files say which lines are executable, since the linker leaves out what
     * nothing calls. Generics have code only where they are specialized, so the program's lines count too.
     */
    public static Coverage of(BuildResult units, List<LineTable> programs, Callgrind callgrind) throws IOException {
        Map<Path, SortedMap<Integer, Long>> hits = new TreeMap<>();
        for (LineTable program : programs) {
            hitsIn(program, units, callgrind)
                    .forEach((file, lines) -> lines.forEach((line, count) ->
                            hits.computeIfAbsent(file, key -> new TreeMap<>()).merge(line, count, Long::sum)));
        }
        return new Coverage(hits.entrySet().stream()
                .map(file -> new FileCoverage(file.getKey(), file.getValue()))
                .toList());
    }

    private static Map<Path, SortedMap<Integer, Long>> hitsIn(LineTable program, BuildResult units, Callgrind callgrind)
            throws IOException {
        Map<Long, Long> counts = callgrind.counts(program.program());
        List<Path> binaries = new ArrayList<>(List.of(program.program()));
        units.unitFiles().stream()
                .map(HashedFile::path)
                .filter(file -> FileTrees.name(file).endsWith(".o"))
                .forEach(binaries::add);
        Map<Path, SortedMap<Integer, Long>> hits = new TreeMap<>();
        for (Path binary : binaries) {
            for (LineProgram.Span span : LineProgram.spansOf(binary)) {
                program.sources()
                        .find(span.file())
                        .filter(units.inputs()::containsKey)
                        .ifPresent(file -> hits.computeIfAbsent(file, key -> new TreeMap<>())
                                .put(span.line(), 0L));
            }
        }
        counts.forEach((address, count) -> program.lineAt(address).ifPresent(at -> {
            SortedMap<Integer, Long> lines = hits.get(at.file());
            if (lines != null) {
                lines.merge(at.line(), count, Math::max);
            }
        }));
        return hits;
    }

    public Share share() {
        return new Share(
                files.stream().mapToLong(file -> file.share().covered()).sum(),
                files.stream().mapToLong(file -> file.share().total()).sum());
    }
}
