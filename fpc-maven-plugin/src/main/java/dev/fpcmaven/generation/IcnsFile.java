package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;

/** Makes the icon of a macOS bundle from that of a Windows program. */
final class IcnsFile {
    /** The kinds of entry that hold a PNG, by its size. */
    private static final NavigableMap<Integer, String> KINDS =
            new TreeMap<>(Map.of(128, "ic07", 256, "ic08", 512, "ic09", 1024, "ic10"));

    private static final int SIZE_LIMIT = 64 << 20;

    private IcnsFile() {}

    /** An {@code .icns} of the same name beside the {@code .ico} is taken as it is. */
    static byte[] of(Path ico, InputRecord inputs) throws IOException {
        Path own = inputs.file(ico.resolveSibling(FileTrees.name(ico).replaceFirst("\\.[^.]*$", "") + ".icns"));
        Path file = Files.isRegularFile(own) ? own : inputs.file(ico);
        if (Files.size(file) > SIZE_LIMIT) {
            throw new BuildException(file + " is larger than the limit of 64 MB for an icon.");
        }
        if (file.equals(own)) {
            byte[] bytes = Files.readAllBytes(own);
            if (!new String(bytes, 0, Math.min(4, bytes.length), UTF_8).equals("icns")) {
                throw new BuildException(
                        own + " is not an icon for macOS. Replace it, or delete it to have one made from "
                                + FileTrees.name(ico) + ".");
            }
            return bytes;
        }
        try {
            return around(best(ByteBuffer.wrap(Files.readAllBytes(ico)).order(ByteOrder.LITTLE_ENDIAN)));
        } catch (IndexOutOfBoundsException | IllegalArgumentException | IIOException e) {
            throw new BuildException(
                    ico + " is not an icon, or is damaged. Mend it, or put " + FileTrees.name(own) + " beside it.", e);
        }
    }

    /** The largest image, and of those the one with the most colours. macOS makes the smaller sizes from it. */
    private static BufferedImage best(ByteBuffer file) throws IOException {
        int entry = IntStream.range(0, file.getChar(4))
                .mapToObj(index -> 6 + 16 * index)
                .max(Comparator.comparingInt((Integer at) -> (file.get(at) - 1) & 0xFF)
                        .thenComparingInt(at -> file.getChar(at + 6)))
                .orElseThrow(IllegalArgumentException::new);
        ByteBuffer image =
                file.slice(file.getInt(entry + 12), file.getInt(entry + 8)).order(file.order());
        byte[] bytes = new byte[image.limit()];
        image.get(0, bytes);
        boolean png = image.get(1) == 'P';
        int width = png ? Integer.reverseBytes(image.getInt(16)) : image.getInt(4);
        int height = png ? Integer.reverseBytes(image.getInt(20)) : image.getInt(8) / 2;
        if (Math.min(width, height) < 1 || Math.max(width, height) > KINDS.lastKey()) {
            throw new IllegalArgumentException();
        }
        return png
                ? Optional.ofNullable(ImageIO.read(new ByteArrayInputStream(bytes)))
                        .orElseThrow(IllegalArgumentException::new)
                : bitmap(image, width, height);
    }

    /** After the header come the palette, the rows from the bottom up, and a mask with a bit for each clear pixel. */
    private static BufferedImage bitmap(ByteBuffer in, int width, int height) {
        int bits = in.getChar(14);
        int palette = in.getInt(0);
        int rows = palette + 4 * (bits > 8 ? 0 : in.getInt(32) == 0 ? 1 << bits : in.getInt(32));
        int stride = (width * bits + 31) / 32 * 4;
        boolean hasAlpha =
                bits == 32 && IntStream.range(0, width * height).anyMatch(pixel -> in.get(rows + 4 * pixel + 3) != 0);
        if (!Set.of(1, 4, 8, 24, 32).contains(bits)) {
            throw new IllegalArgumentException();
        }
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = rows + y * stride + x * bits / 8;
                int colour = in.getInt(
                        bits > 8 ? at : palette + 4 * (in.get(at) >> (8 - bits - x * bits % 8) & ((1 << bits) - 1)));
                if (!hasAlpha) {
                    boolean clear =
                            (in.get(rows + height * stride + y * ((width + 31) / 32 * 4) + x / 8) & (0x80 >> x % 8))
                                    != 0;
                    colour = clear ? 0 : colour | 0xFF000000;
                }
                image.setRGB(x, height - 1 - y, colour);
            }
        }
        return image;
    }

    private static byte[] around(BufferedImage image) throws IOException {
        Map.Entry<Integer, String> kind =
                Objects.requireNonNull(KINDS.ceilingEntry(Math.max(image.getWidth(), image.getHeight())));
        int size = kind.getKey();
        BufferedImage scaled = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                scaled.setRGB(x, y, image.getRGB(x * image.getWidth() / size, y * image.getHeight() / size));
            }
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(scaled, "png", png);
        return ByteBuffer.allocate(16 + png.size())
                .put("icns".getBytes(UTF_8))
                .putInt(16 + png.size())
                .put(kind.getValue().getBytes(UTF_8))
                .putInt(8 + png.size())
                .put(png.toByteArray())
                .array();
    }
}
