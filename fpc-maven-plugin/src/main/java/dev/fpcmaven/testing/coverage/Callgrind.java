package dev.fpcmaven.testing.coverage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Valgrind's instruction counter. Each process that it runs leaves its counts in one folder. */
public record Callgrind(Path valgrind, Path folder) {
    /** How many times longer than usual a test may take. */
    public static final int SLOWDOWN = 20;

    private static final String COUNTS = "callgrind.";
    private static final Pattern COST = Pattern.compile("0x(\\p{XDigit}{1,15}) (\\d{1,18})");

    public static Callgrind writingTo(Path folder) throws IOException {
        if (Host.CURRENT != Host.LINUX) {
            throw new BuildException(
                    "Coverage is measured with valgrind, and so only on Linux. Leave out fpc.coverage here.");
        }
        return new Callgrind(Executables.require("valgrind", "valgrind"), Files.createDirectories(folder));
    }

    /** The words to put before a program's own. */
    public List<String> command() {
        // In these names, % starts a placeholder. %p is the process's number, which a later one may get again.
        String base = folder.toString().replace("%", "%%") + "/";
        return List.of(
                valgrind.toString(),
                "--command-line-only=yes",
                "--tool=callgrind",
                "--vgdb=no",
                "--dump-instr=yes",
                "--dump-line=no",
                "--compress-pos=no",
                "--compress-strings=no",
                "--log-file=" + base + "log.%p",
                "--callgrind-out-file=" + base + COUNTS + FileTrees.uniqueName() + ".%p");
    }

    /** How often each instruction of a program ran, in all processes together. */
    Map<Long, Long> counts(Path program) throws IOException {
        Map<Long, Long> counts = new HashMap<>();
        for (String name : FileTrees.names(folder)) {
            if (name.startsWith(COUNTS)) {
                try (BufferedReader in = Files.newBufferedReader(folder.resolve(name), ISO_8859_1)) {
                    read(in, new String(FileTrees.name(program).getBytes(UTF_8), ISO_8859_1), counts);
                }
            }
        }
        return counts;
    }

    static void read(BufferedReader in, String programName, Map<Long, Long> counts) throws IOException {
        boolean inProgram = false;
        boolean afterCall = false;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Matcher cost = COST.matcher(line);
            if (line.startsWith("ob=")) {
                inProgram = line.endsWith("/" + programName);
            } else if (inProgram && !afterCall && cost.matches()) {
                counts.merge(Long.parseLong(cost.group(1), 16), Long.parseLong(cost.group(2)), Long::sum);
            }
            // The line after a call holds the cost of all that was called.
            afterCall = line.startsWith("calls=");
        }
    }
}
