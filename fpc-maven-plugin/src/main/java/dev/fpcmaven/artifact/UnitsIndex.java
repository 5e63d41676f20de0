package dev.fpcmaven.artifact;

import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * {@code META-INF/fpc/units.xml}, in a zip of prebuilt units: what they were built from and against.
 *
 * @param sourceDigest as in the descriptor of the same build
 * @param earlierDigest as in a descriptor that was published before digests had a prefix
 * @param units what each unit in the zip was compiled from
 * @param against the units of other libraries that they reach
 */
public record UnitsIndex(
        String sourceDigest,
        String earlierDigest,
        String buildMode,
        Map<UnitName, UnitSource> units,
        Map<UnitName, Against> against) {
    public static final String ENTRY = "META-INF/fpc/units.xml";

    /** The zip's folder with the native libraries of closed source. */
    public static final String NATIVE_LIBRARIES = "native";

    /**
     * One unit of another library, as it was.
     *
     * @param ppuDigest absent from the first indexes that were published
     */
    public record Against(String origin, Checksum ppu, Optional<Digest> ppuDigest, UnitSource source) {}

    /** Whether the units were built from the sources of the jar with this digest. */
    public boolean belongsTo(String digestOfJar) {
        return digestOfJar.equals(sourceDigest) || (!earlierDigest.isEmpty() && digestOfJar.equals(earlierDigest));
    }

    public static String classifier(Target target, String compilerVersion) {
        return target + "-fpc" + compilerVersion;
    }

    public byte[] toXml() {
        XmlWriter xml = new XmlWriter()
                .open(
                        "units",
                        "format",
                        Descriptor.FORMAT,
                        "sourceDigest",
                        sourceDigest,
                        "earlierDigest",
                        earlierDigest,
                        "buildMode",
                        buildMode);
        units.forEach((name, source) ->
                xml.empty("unit", "name", name, "source", source.checksum(), "code", text(source.code())));
        against.forEach((name, unit) -> xml.empty(
                "against",
                "name",
                name.lowerCase(),
                "origin",
                unit.origin(),
                "ppu",
                unit.ppu(),
                "source",
                unit.source().checksum(),
                "ppuSha256",
                text(unit.ppuDigest()),
                "code",
                text(unit.source().code())));
        return xml.toBytes();
    }

    public static UnitsIndex read(Path unpacked, String artifact) throws IOException {
        if (!Files.isRegularFile(unpacked.resolve(ENTRY))) {
            throw new BuildException("The prebuilt units of " + artifact + " have no " + ENTRY + ".");
        }
        try (InputStream in = Files.newInputStream(unpacked.resolve(ENTRY))) {
            org.w3c.dom.Element root = Xml.parse(in, "The index of the prebuilt units of " + artifact);
            Xml.requireFormat(root, Descriptor.FORMAT, artifact);
            Map<UnitName, UnitSource> units = new TreeMap<>();
            Map<UnitName, Against> against = new TreeMap<>();
            for (org.w3c.dom.Element unit : Xml.children(root)) {
                String name = unit.getAttribute("name");
                if (!name.matches("\\w[\\w.]*")) {
                    throw new BuildException(
                            "The prebuilt units of " + artifact + " are refused: '" + name + "' is no unit name.");
                }
                UnitSource source =
                        new UnitSource(Checksum.parse(unit.getAttribute("source")), digest(unit.getAttribute("code")));
                if (unit.getTagName().equals("unit")) {
                    units.put(UnitName.of(name), source);
                } else {
                    against.put(
                            UnitName.of(name),
                            new Against(
                                    unit.getAttribute("origin"),
                                    Checksum.parse(unit.getAttribute("ppu")),
                                    digest(unit.getAttribute("ppuSha256")),
                                    source));
                }
            }
            return new UnitsIndex(
                    root.getAttribute("sourceDigest"),
                    root.getAttribute("earlierDigest"),
                    root.getAttribute("buildMode"),
                    units,
                    against);
        }
    }

    private static String text(Optional<Digest> digest) {
        return digest.map(Digest::hex).orElse("");
    }

    private static Optional<Digest> digest(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(new Digest(text));
    }
}
