package dev.fpcmaven.artifact;

import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.Coordinates;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.w3c.dom.Element;

/**
 * What decides a module's platform archives, besides its sources. Each part is the same on every platform.
 *
 * @param resources a digest of its resources, translations and native libraries
 * @param options its build mode and the like, in words
 * @param dependencies the Pascal artifacts that Maven chose for it
 */
public record BuiltFrom(String resources, String options, List<Coordinates> dependencies) {
    /** Line endings do not count. The values are those that filtering fills in. */
    public static BuiltFrom of(
            SortedMap<String, Content> files,
            SortedMap<String, String> values,
            String options,
            List<Coordinates> dependencies)
            throws IOException {
        Digest.Builder digest = Digest.builder();
        for (Map.Entry<String, Content> file : files.entrySet()) {
            digest.add(file.getKey())
                    .add(LineEndings.hashIgnoring(file.getValue()).digest());
        }
        values.forEach((name, value) -> digest.add(name).add(value));
        return new BuiltFrom(
                digest.build().hex(),
                options,
                dependencies.stream()
                        .sorted(Comparator.comparing(Coordinates::toString))
                        .toList());
    }

    /** What another build had that this one has not, in words. A dependency that only one has may be for its platform alone. */
    public Optional<String> differenceFrom(BuiltFrom other) {
        for (Coordinates ours : dependencies) {
            for (Coordinates theirs : other.dependencies) {
                if (ours.groupId().equals(theirs.groupId())
                        && ours.artifactId().equals(theirs.artifactId())
                        && !ours.equals(theirs)) {
                    return Optional.of("other dependency versions (" + theirs + ", not " + ours.version() + ")");
                }
            }
        }
        if (!options.equals(other.options)) {
            return Optional.of("other settings (" + other.options + "; not " + options + ")");
        }
        return resources.equals(other.resources)
                ? Optional.empty()
                : Optional.of("other resources, translations or native libraries");
    }

    void write(XmlWriter xml) {
        xml.open("builtFrom", "resources", resources, "options", options);
        dependencies.forEach(each -> xml.empty(
                "dependency", "groupId", each.groupId(), "artifactId", each.artifactId(), "version", each.version()));
        xml.close();
    }

    static BuiltFrom read(Element element) {
        return new BuiltFrom(
                element.getAttribute("resources"),
                element.getAttribute("options"),
                Xml.children(element, "dependency").stream()
                        .map(each -> new Coordinates(
                                each.getAttribute("groupId"),
                                each.getAttribute("artifactId"),
                                each.getAttribute("version")))
                        .toList());
    }
}
