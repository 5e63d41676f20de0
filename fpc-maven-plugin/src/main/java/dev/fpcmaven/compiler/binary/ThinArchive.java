package dev.fpcmaven.compiler.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A static library that names its object files and does not hold them, as {@code ar T} and Meson make. It is of no use in
 * another folder, so wherever a library is copied, such a one is made whole.
 */
public final class ThinArchive {
    private static final String THIN = "!<thin>\n";
    private static final int HEADER = 60;
    private static final int NAME = 16;
    private static final Pattern MEMBER = Pattern.compile("/(\\d{1,9})(?::(\\d{1,9}))?[ /]*");

    /**
     * One entry.
     *
     * @param file where its data is, unless that follows the header
     * @param start of its data, in that file or in the archive
     */
    private record Entry(int place, String header, Optional<Path> file, int start, int size) {}

    private final Path path;
    private final byte[] bytes;
    private final List<Entry> entries = new ArrayList<>();

    private ThinArchive(Path path) throws IOException {
        this.path = path;
        this.bytes = Files.readAllBytes(path);
        String names = "";
        for (int at = THIN.length(); at < bytes.length; ) {
            String header = new String(bytes, at, HEADER, ISO_8859_1);
            int size = Integer.parseUnsignedInt(header.substring(48, 58).strip());
            Matcher member = MEMBER.matcher(header.substring(0, NAME));
            if (member.matches()) {
                int name = Integer.parseInt(member.group(1));
                Path file = path.toRealPath()
                        .resolveSibling(new String(
                                names.substring(name, names.indexOf("/\n", name))
                                        .getBytes(ISO_8859_1),
                                UTF_8))
                        .normalize();
                // After a colon stands the member's place in an ordinary archive.
                entries.add(new Entry(
                        at,
                        String.format(Locale.ROOT, "/%-15d", name) + header.substring(NAME),
                        Optional.of(file),
                        member.group(2) == null ? 0 : Integer.parseInt(member.group(2)) + HEADER,
                        size));
                at += HEADER;
            } else {
                Objects.checkFromIndexSize(at + HEADER, size, bytes.length);
                names = header.startsWith("// ") ? new String(bytes, at + HEADER, size, ISO_8859_1) : names;
                entries.add(new Entry(at, header, Optional.empty(), at + HEADER, size));
                at += HEADER + size + size % 2;
            }
        }
    }

    /** Any file, followed by the files that it stands for. */
    public static List<Path> withMembers(Path file) {
        return Stream.concat(
                        Stream.of(file),
                        read(file).stream()
                                .flatMap(archive -> archive.entries.stream())
                                .flatMap(entry -> entry.file().stream()))
                .distinct()
                .toList();
    }

    /** What to copy in a file's place, if it is a thin archive. */
    public static Optional<Content> madeWhole(Path file) {
        return read(file).map(ThinArchive::whole);
    }

    private static Optional<ThinArchive> read(Path file) {
        if (!FileTrees.extension(FileTrees.name(file)).equals(".a")
                || !Files.isRegularFile(file)
                || !Files.isReadable(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(THIN.length()), ISO_8859_1).equals(THIN)
                    ? Optional.of(new ThinArchive(file))
                    : Optional.empty();
        } catch (IOException e) {
            throw BuildException.of(e);
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw damaged(file, e);
        }
    }

    private Content whole() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes("!<arch>\n".getBytes(ISO_8859_1));
        Map<Long, Long> moved = new HashMap<>();
        for (Entry entry : entries) {
            byte[] data = dataOf(entry);
            moved.put((long) entry.place(), (long) out.size());
            out.writeBytes(
                    String.format(Locale.ROOT, "%s%-10d`\n", entry.header().substring(0, 48), data.length)
                            .getBytes(ISO_8859_1));
            out.writeBytes(data);
            out.write(new byte[] {'\n'}, 0, data.length % 2);
        }
        ByteBuffer whole = ByteBuffer.wrap(out.toByteArray());
        try {
            moveSymbols(whole, moved);
        } catch (IndexOutOfBoundsException e) {
            throw damaged(path, e);
        }
        return Content.of(whole.array());
    }

    /** The index, if there is one, comes first: a count, and then the place of the member that has each symbol. */
    private void moveSymbols(ByteBuffer whole, Map<Long, Long> moved) {
        String first = entries.isEmpty() ? "" : entries.get(0).header();
        int start = THIN.length() + HEADER;
        if (first.startsWith("/ ")) {
            for (int i = 1; i <= whole.getInt(start); i++) {
                whole.putInt(
                        start + 4 * i,
                        moved.getOrDefault((long) whole.getInt(start + 4 * i), 0L)
                                .intValue());
            }
        } else if (first.startsWith("/SYM64/")) {
            for (int i = 1; i <= whole.getLong(start); i++) {
                whole.putLong(start + 8 * i, moved.getOrDefault(whole.getLong(start + 8 * i), 0L));
            }
        }
    }

    /** An object file counts as it is now, as it does to the linker. */
    private byte[] dataOf(Entry entry) {
        try {
            byte[] source =
                    entry.file().isPresent() ? Files.readAllBytes(entry.file().get()) : bytes;
            return entry.start() == 0
                    ? source
                    : Arrays.copyOfRange(
                            source,
                            Math.min(entry.start(), source.length),
                            Math.min(entry.start() + entry.size(), source.length));
        } catch (NoSuchFileException e) {
            throw new BuildException(
                    path + " is a thin archive, and its member " + e.getFile()
                            + " is not there. Make the library again.",
                    e);
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    private static BuildException damaged(Path file, RuntimeException cause) {
        return new BuildException("The thin archive " + file + " is damaged. Make the library again.", cause);
    }
}
