package dev.fpcmaven.toolchain.pinned;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * {@code META-INF/fpc/compiler.xml}: which compiler an archive holds.
 *
 * @param executable its path in the archive
 * @param installation the digest of all files but the sources and this one
 * @param sources the digest of the sources, if it has them
 */
public record CompilerDescriptor(
        String version, Target host, String executable, Digest installation, Optional<Digest> sources) {
    static final String ENTRY = "META-INF/fpc/compiler.xml";
    static final String SOURCES = "source/";
    private static final int FORMAT = 1;

    static boolean isOfSources(String entry) {
        return entry.startsWith(SOURCES);
    }

    static boolean isOfInstallation(String entry) {
        return !isOfSources(entry) && !entry.equals(ENTRY);
    }

    /** The SHA-256 of what {@code sha256sum} prints for the files, in the order of their names. */
    static Digest digestOf(SortedMap<String, Content> files, Predicate<String> part) throws IOException {
        List<Map.Entry<String, Content>> chosen = files.entrySet().stream()
                .filter(file -> part.test(file.getKey()))
                .toList();
        return Digest.of(String.join(
                        "", InParallel.map(chosen, file -> Digest.of(file.getValue()) + "  " + file.getKey() + "\n"))
                .getBytes(UTF_8));
    }

    byte[] toXml() {
        XmlWriter xml = new XmlWriter()
                .open("compiler", "format", FORMAT)
                .element("version", version)
                .element("host", host)
                .element("executable", executable)
                .element("installationDigest", installation);
        sources.ifPresent(digest -> xml.element("sourceDigest", digest));
        return xml.toBytes();
    }

    static CompilerDescriptor read(InputStream in, String artifact) throws IOException {
        org.w3c.dom.Element root = Xml.parse(in, "The descriptor of " + artifact);
        Xml.requireFormat(root, FORMAT, artifact);
        BiFunction<String, String, String> required = (name, form) -> text(root, name)
                .filter(value -> value.matches(form))
                .orElseThrow(() -> new BuildException(
                        "The descriptor of " + artifact + " is refused. Its <" + name + "> is missing or malformed."));
        return new CompilerDescriptor(
                required.apply("version", "\\d+\\.\\d+\\.\\d+"),
                Target.parse(required.apply("host", "\\w+-\\w+")),
                required.apply("executable", "bin/\\w[\\w.-]*"),
                new Digest(required.apply("installationDigest", "\\p{XDigit}{64}")),
                text(root, "sourceDigest").map(Digest::new));
    }

    private static Optional<String> text(org.w3c.dom.Element parent, String name) {
        return Xml.children(parent, name).stream()
                .map(child -> child.getTextContent().strip())
                .findFirst();
    }
}
