package dev.fpcmaven.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** File operations without checked exceptions. */
public final class Folders {
    private Folders() {}

    public static void write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes an executable shell script. */
    public static void script(Path file, String body) {
        Path text = file.resolveSibling(file.getFileName() + ".txt");
        write(text, "#!/bin/sh\n" + body + "\n");
        // Copied by another process: a file that any thread of this one had open for writing may refuse to run.
        Command.run(file.getParent(), "install", "-m755", text, file).success();
    }

    public static String read(Path file) {
        return new String(bytes(file), UTF_8);
    }

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies a file, or a folder's files. */
    public static void copy(Path from, Path to) {
        assertThat(from).exists();
        try {
            for (Path file : files(from)) {
                Path target = to.resolve(from.relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Path> files(Path root) {
        return walk(root).stream().filter(Files::isRegularFile).sorted().toList();
    }

    public static void delete(Path root) {
        walk(root).stream()
                .sorted(Comparator.reverseOrder())
                .forEach(path -> path.toFile().delete());
    }

    /** The files of a zip or jar, by name. */
    public static Map<String, String> zip(Path archive) {
        Map<String, String> files = new TreeMap<>();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry :
                    zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
                files.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    private static List<Path> walk(Path root) {
        if (!Files.exists(root)) {
            return List.of();
        }
        try (Stream<Path> walk = Files.walk(root)) {
            return walk.toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
