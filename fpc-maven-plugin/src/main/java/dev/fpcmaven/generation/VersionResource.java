package dev.fpcmaven.generation;

import dev.fpcmaven.model.BuildException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Windows's {@code VS_VERSIONINFO}, which the compiler links on other systems too. */
final class VersionResource {
    /** In the order of their bits. */
    private static final List<String> FLAGS =
            List.of("debug", "prerelease", "patched", "privatebuild", "", "specialbuild");

    private static final Pattern NUMBERS = Pattern.compile("\\d++(?:\\.\\d++){0,3}");
    private static final int LARGEST = 0xFFFF;

    private VersionResource() {}

    static byte[] of(Application.Version version, Function<String, Optional<String>> properties) {
        Map<String, String> strings = new TreeMap<>();
        Map.of(
                        "ProductName",
                        "project.name",
                        "ProductVersion",
                        "project.version",
                        "CompanyName",
                        "project.organization.name")
                .forEach((name, property) -> properties.apply(property).ifPresent(value -> strings.put(name, value)));
        int[] file = numbers(version.strings().getOrDefault("FileVersion", strings.getOrDefault("ProductVersion", "")));
        strings.put(
                "FileVersion", IntStream.of(file).mapToObj(Integer::toString).collect(Collectors.joining(".")));
        strings.putAll(version.strings());
        int[] product = numbers(strings.getOrDefault("ProductVersion", ""));
        Bytes fixed = new Bytes()
                .doubleWords(0xFEEF04BD, 0x10000)
                .words(file[1], file[0], file[3], file[2], product[1], product[0], product[3], product[2])
                .doubleWords(0x3F, flags(version.flags()), 0x40004, 1, 0, 0, 0);
        Bytes table = new Bytes();
        strings.forEach((name, value) -> table.aligned().add(block(name, true, new Bytes().wide(value), new Bytes())));
        Bytes translation = new Bytes()
                .words(hexadecimal(version.language(), "language"), hexadecimal(version.codePage(), "codePage"));
        Bytes children = new Bytes()
                .add(group("StringFileInfo", group(version.language() + version.codePage(), table.toArray())))
                .aligned()
                .add(group("VarFileInfo", block("Translation", false, translation, new Bytes())));
        return block("VS_VERSION_INFO", false, fixed, children);
    }

    private static byte[] group(String key, byte[] children) {
        return block(key, true, new Bytes(), new Bytes().add(children));
    }

    private static byte[] block(String key, boolean isText, Bytes value, Bytes children) {
        Bytes block = new Bytes()
                .words(0, isText ? value.size() / 2 : value.size(), isText ? 1 : 0)
                .wide(key)
                .aligned()
                .add(value.toArray());
        byte[] bytes = (children.size() == 0 ? block : block.aligned().add(children.toArray())).toArray();
        if (bytes.length > LARGEST) {
            throw new BuildException("<versionStrings> are longer than the 64 KB that version information can hold.");
        }
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putShort((short) bytes.length);
        return bytes;
    }

    /** The numbers that a version starts with, filled up with zeros. */
    private static int[] numbers(String version) {
        Matcher start = NUMBERS.matcher(version);
        String[] parts = start.lookingAt() ? start.group().split("\\.", -1) : new String[0];
        int[] numbers = new int[4];
        for (int i = 0; i < parts.length; i++) {
            numbers[i] = parts[i].length() > 5 ? LARGEST + 1 : Integer.parseInt(parts[i]);
            if (numbers[i] > LARGEST) {
                throw new BuildException(
                        "The version " + version + " has a number above 65535, which version information cannot hold."
                                + " Give <versionStrings> a <FileVersion> and a <ProductVersion>.");
            }
        }
        return numbers;
    }

    private static int flags(List<String> names) {
        int flags = 0;
        for (String name : names) {
            int bit = FLAGS.indexOf(name.toLowerCase(Locale.ROOT));
            if (bit < 0) {
                throw new BuildException("<versionFlags> holds '" + name
                        + "'. The flags are debug, prerelease, patched, privatebuild and specialbuild.");
            }
            flags |= 1 << bit;
        }
        return flags;
    }

    private static int hexadecimal(String digits, String element) {
        if (!digits.matches("\\p{XDigit}{4}")) {
            throw new BuildException(
                    "<" + element + "> is '" + digits + "'. It must be four hexadecimal digits, such as 0409 or 04E4.");
        }
        return Integer.parseInt(digits, 16);
    }
}
