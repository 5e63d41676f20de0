package dev.fpcmaven.generation;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Writes an {@link Application} in the {@code .res} format. */
final class ResFile {
    private static final Map<String, Integer> TYPES =
            Map.of("CURSOR", 1, "BITMAP", 2, "ICON", 3, "RCDATA", 10, "HTML", 23);
    private static final int CURSOR = 1;
    private static final int BITMAP = 2;
    private static final int ICON = 3;
    private static final int VERSION = 16;
    private static final int MANIFEST = 24;

    /** The type of a group of icons or cursors, less that of its members. */
    private static final int GROUP = 11;

    private static final int BITMAP_FILE_HEADER = 14;
    private static final int SIZE_LIMIT = 256 << 20;
    private final Bytes out = new Bytes();
    private final Set<String> names = new HashSet<>();
    private final InputRecord inputs;
    private int images;

    private ResFile(InputRecord inputs) {
        this.inputs = inputs;
        out.doubleWords(0, 32, 0xFFFF, 0xFFFF, 0, 0, 0, 0);
    }

    static byte[] empty() {
        return new ResFile(new InputRecord()).out.toArray();
    }

    static byte[] of(Application application, Function<String, Optional<String>> properties, InputRecord inputs)
            throws IOException {
        ResFile res = new ResFile(inputs);
        application.version().ifPresent(version -> res.entry(VERSION, "1", VersionResource.of(version, properties)));
        application
                .manifest()
                .ifPresent(options -> res.entry(
                        MANIFEST,
                        "1",
                        WindowsManifest.of(
                                options, properties.apply("project.artifactId").orElse("application"))));
        for (Path icon : application.icon().stream().toList()) {
            res.embed(new Application.Embedded("MAINICON", "ICON", icon));
        }
        for (Application.Embedded resource : application.resources()) {
            res.embed(resource);
        }
        return res.out.toArray();
    }

    private void embed(Application.Embedded resource) throws IOException {
        Path file = resource.file();
        Integer type = TYPES.get(resource.type().toUpperCase(Locale.ROOT));
        String name = (resource.name().isEmpty() ? FileTrees.name(file).replaceFirst("\\.[^.]*$", "") : resource.name())
                .toUpperCase(Locale.ROOT);
        if (type == null) {
            throw new BuildException("The resource " + name + " has the type '" + resource.type() + "'. The types are "
                    + String.join(", ", new TreeSet<>(TYPES.keySet())) + ".");
        }
        if (!Files.isRegularFile(inputs.file(file)) || Files.size(file) > SIZE_LIMIT - out.size()) {
            throw new BuildException(
                    "<application> names " + file + ", which is missing, or takes its files past the limit of 256 MB.");
        }
        if (!names.add(type + name)) {
            throw new BuildException("<application> has two resources named " + name + ". Give each its own <name>.");
        }
        byte[] data = Files.readAllBytes(file);
        try {
            switch (type) {
                case ICON, CURSOR -> group(type, name, data);
                case BITMAP -> entry(type, name, withoutFileHeader(data));
                default -> entry(type, name, data);
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new BuildException(
                    file + " is not a file of the type " + resource.type()
                            + ", or is damaged. Any file can have the type RCDATA.",
                    e);
        }
    }

    private static byte[] withoutFileHeader(byte[] bitmap) {
        require(bitmap[0] == 'B' && bitmap[1] == 'M');
        return Arrays.copyOfRange(bitmap, BITMAP_FILE_HEADER, bitmap.length);
    }

    /** Each image becomes a resource, and so does the list of them. */
    private void group(int type, String name, byte[] data) {
        ByteBuffer file = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int count = file.getShort(4);
        require(file.getShort(0) == 0 && file.getShort(2) == (type == ICON ? 1 : 2) && count > 0);
        Bytes list = new Bytes().words(0, file.getShort(2), count);
        long total = 0;
        for (int at = 6; at < 6 + 16 * count; at += 16) {
            int size = file.getInt(at + 8);
            int start = Objects.checkFromIndexSize(file.getInt(at + 12), size, data.length);
            total += size;
            require(total <= data.length);
            Bytes image = new Bytes();
            if (type == ICON) {
                list.add(Arrays.copyOfRange(data, at, at + 8));
            } else {
                // A cursor has its hot spot in front of the image, and counts its mask into its height.
                image.words(file.getShort(at + 4), file.getShort(at + 6));
                list.words(data[at] & 0xFF, 2 * (data[at + 1] & 0xFF), 1, file.getShort(start + 14));
            }
            image.add(Arrays.copyOfRange(data, start, start + size));
            list.doubleWords(image.size()).words(++images);
            entry(type, Integer.toString(images), image.toArray());
        }
        entry(type + GROUP, name, list.toArray());
    }

    private void entry(int type, String name, byte[] data) {
        Bytes header = new Bytes().words(0xFFFF, type);
        (name.matches("\\d{1,4}") ? header.words(0xFFFF, Integer.parseInt(name)) : header.wide(name))
                .aligned()
                .doubleWords(0)
                .words(0x1030, 0)
                .doubleWords(0, 0);
        out.doubleWords(data.length, 8 + header.size())
                .add(header.toArray())
                .add(data)
                .aligned();
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException();
        }
    }
}
