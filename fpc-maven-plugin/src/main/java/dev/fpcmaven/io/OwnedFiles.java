package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A set of files that we keep in a folder that others may use too. A ledger says which are ours, and only those are
 * ever replaced or removed.
 */
public record OwnedFiles(Path folder, Path ledger) {
    /** Makes our files in the folder exactly these, by relative path. Returns how many were written. */
    public int sync(Map<String, Content> wanted) throws IOException {
        Set<String> ours = names();
        if (ours.isEmpty() && wanted.isEmpty()) {
            return 0;
        }
        List<String> outdated = new ArrayList<>();
        for (Map.Entry<String, Content> entry : wanted.entrySet()) {
            Path file = folder.resolve(entry.getKey());
            boolean same = Checksum.ofFile(file).equals(entry.getValue().checksum()) && Files.exists(file);
            if (!same && !ours.contains(entry.getKey()) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BuildException(
                        file + " is in the way: this build did not put it there, and will not replace it."
                                + " Move it or delete it.");
            }
            if (!same
                    || (entry.getValue().executable() && ours.contains(entry.getKey()) && !Files.isExecutable(file))) {
                outdated.add(entry.getKey());
            }
        }
        ours.addAll(outdated);
        save(ours);
        for (String name : List.copyOf(ours)) {
            if (!wanted.containsKey(name)) {
                remove(folder.resolve(name));
                ours.remove(name);
            }
        }
        for (String name : outdated) {
            write(folder.resolve(name), Objects.requireNonNull(wanted.get(name)));
        }
        save(ours);
        return outdated.size();
    }

    /** The relative paths of our files. */
    public Set<String> names() throws IOException {
        Set<String> names = new TreeSet<>();
        if (Files.isRegularFile(ledger)) {
            new String(Files.readAllBytes(ledger), UTF_8)
                    .lines()
                    .filter(FileTrees::staysInside)
                    .forEach(names::add);
        }
        return names;
    }

    private void save(Set<String> names) throws IOException {
        FileTrees.writeIfChanged(ledger, String.join("\n", names).getBytes(UTF_8));
    }

    private void remove(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            Files.delete(file);
            // Deleting a folder succeeds only while it is empty.
            Path emptied = FileTrees.parent(file);
            while (!emptied.equals(folder)
                    && !Files.isSymbolicLink(emptied)
                    && emptied.toFile().delete()) {
                emptied = FileTrees.parent(emptied);
            }
        }
    }

    private static void write(Path file, Content content) throws IOException {
        if (!Files.isDirectory(FileTrees.parent(file))) {
            Files.createDirectories(FileTrees.parent(file));
        }
        try (InputStream in = content.open()) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        }
        if (content.executable()) {
            file.toFile().setExecutable(true, false);
        }
    }
}
