package dev.fpcmaven.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes into the output folders, and removes what is no longer wanted. Each file is entered in a ledger before it is
 * written, so that even after a crash we know which files are ours, and leave all others alone.
 */
final class OutputFolders {
    private final OutputLayout layout;
    private final Path ledger;
    private final Set<String> ours = new LinkedHashSet<>();

    OutputFolders(OutputLayout layout) throws IOException {
        this.layout = layout;
        this.ledger = layout.work().resolve("outputs");
        if (Files.isRegularFile(ledger)) {
            new String(Files.readAllBytes(ledger), UTF_8)
                    .lines()
                    .filter(line -> line.matches("[bu] [^/\\\\\0]+"))
                    .forEach(ours::add);
        }
        Files.createDirectories(layout.units());
    }

    void write(Map<Output, byte[]> files) throws IOException {
        StringBuilder entries = new StringBuilder();
        for (Output output : files.keySet()) {
            if (ours.add(entry(output))) {
                entries.append('\n').append(entry(output));
            }
        }
        if (!entries.isEmpty()) {
            Files.writeString(ledger, entries, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        for (Map.Entry<Output, byte[]> file : files.entrySet()) {
            write(file.getKey(), file.getValue());
        }
    }

    /** Removes every file of ours but these. */
    void keepOnly(Collection<Output> wanted) throws IOException {
        Set<String> keep = wanted.stream().map(OutputFolders::entry).collect(Collectors.toSet());
        // The compiler would find any .ppu here, so one that the ledger has lost track of cannot stay either.
        for (String name : FileTrees.names(layout.units())) {
            if (name.endsWith(".ppu")) {
                ours.add("u " + name);
            }
        }
        List<String> unwanted =
                ours.stream().filter(entry -> !keep.contains(entry)).toList();
        for (String entry : unwanted) {
            Path file = (entry.startsWith("b") ? layout.binaries() : layout.units()).resolve(entry.substring(2));
            if (Files.isRegularFile(file)) {
                Files.delete(file);
            }
            ours.remove(entry);
        }
        if (!unwanted.isEmpty()) {
            FileTrees.writeAtomically(ledger, String.join("\n", ours).getBytes(UTF_8));
        }
    }

    private void write(Output output, byte[] content) throws IOException {
        Path file = output.in(layout);
        if (file.toFile().length() == content.length && output.isIntact(layout)) {
            return;
        }
        if (output.binary()) {
            Files.createDirectories(layout.binaries());
        }
        // Unlinked first: a program that is still running cannot be written to.
        file.toFile().delete();
        Files.write(file, content);
        if (output.binary()) {
            file.toFile().setExecutable(true, false);
        }
    }

    private static String entry(Output output) {
        return (output.binary() ? "b " : "u ") + output.name();
    }
}
