package dev.fpcmaven.shipping;

import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code manifest.xml} that describes a package to fppkg.
 *
 * @param fileName the name of the package's source archive
 */
public record FppkgManifest(
        Coordinates coordinates,
        String fileName,
        String description,
        String author,
        String email,
        String license,
        String homepage,
        List<Coordinates> dependencies) {
    private static final Pattern NUMBERS =
            Pattern.compile("^\\[?(\\d{1,9})(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,9}))?(?:[.-](\\d{1,9}))?");
    private static final List<String> PARTS = List.of("major", "minor", "micro", "build");

    public byte[] toXml() {
        Object[] version = version(coordinates.version());
        if (version.length == 0) {
            throw new BuildException("fppkg's versions are numbers, such as 1.2.3, and <version> is "
                    + coordinates.version() + ". Start it with a number.");
        }
        XmlWriter xml = new XmlWriter()
                .open("packages")
                .open("package", "name", coordinates.artifactId())
                .empty("version", version)
                .element("filename", fileName)
                .element("author", author)
                .element("license", license)
                .element("homepageurl", homepage)
                .element("email", email)
                .element("description", description)
                .open("dependencies");
        for (Coordinates dependency : dependencies) {
            xml.open("dependency").empty("package", "packagename", dependency.artifactId());
            Object[] least = version(dependency.version());
            if (least.length > 0) {
                xml.empty("version", least);
            }
            xml.close();
        }
        return xml.toBytes();
    }

    /** The attributes for the leading numbers of a version, or of a range's lower bound. */
    private static Object[] version(String text) {
        Matcher numbers = NUMBERS.matcher(text);
        return !numbers.find()
                ? new Object[0]
                : IntStream.range(0, PARTS.size())
                        .filter(part -> numbers.group(part + 1) != null)
                        .boxed()
                        .flatMap(part -> Stream.of(PARTS.get(part), numbers.group(part + 1)))
                        .toArray();
    }
}
