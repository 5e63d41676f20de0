package dev.fpcmaven.artifact;

import dev.fpcmaven.compiler.options.MacOptions;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Exports;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * {@code META-INF/fpc/module.xml}: what an artifact is, and how to compile it on any target.
 *
 * @param sourceDigest names the sources and settings that it was built from, so that a platform's zip can be matched to it
 * @param spec absent but for a library; for one without sources it holds only what others must be built with
 * @param builtFrom absent from the first jars that were published
 */
public record Descriptor(
        Packaging packaging,
        Distribution distribution,
        String sourceDigest,
        Optional<ModuleSpec> spec,
        Optional<BuiltFrom> builtFrom) {
    public static final String ENTRY = "META-INF/fpc/module.xml";
    /** The jar's folder that paths in the descriptor start from. */
    public static final String SOURCES = "sources";

    /** The jar's folder with a library's resources and translations. */
    public static final String RESOURCES = "resources";

    static final int FORMAT = 1;

    /** The document, with paths relative to {@code top}. */
    public byte[] toXml(Path top) {
        XmlWriter xml = new XmlWriter().open("module", "format", FORMAT);
        xml.element("packaging", packaging)
                .element("distribution", distribution)
                .element("sourceDigest", sourceDigest);
        builtFrom.ifPresent(present -> present.write(xml));
        spec.ifPresent(present -> {
            xml.open("build").element("root", relative(top, present.root()));
            write(present.common(), top, xml);
            for (PlatformRule rule : present.platforms()) {
                write(rule.settings(), top, xml.open("platform", "target", rule.target()));
                xml.close();
            }
        });
        return xml.toBytes();
    }

    /** Reads a descriptor whose paths start from {@code top}. {@code artifact} names it in errors. */
    public static Descriptor read(InputStream in, Path top, String artifact) throws IOException {
        org.w3c.dom.Element module = Xml.parse(in, "The descriptor of " + artifact);
        Xml.requireFormat(module, FORMAT, artifact);
        try {
            String packaging = text(module, "packaging");
            Distribution distribution = Distribution.parse(text(module, "distribution"));
            Optional<ModuleSpec> spec = Xml.children(module, "build").stream()
                    .findFirst()
                    .map(build -> new ModuleSpec(
                            folder(top, text(build, "root")),
                            settings(build, top),
                            Xml.children(build, "platform").stream()
                                    .map(rule -> new PlatformRule(rule.getAttribute("target"), settings(rule, top)))
                                    .toList(),
                            Set.of()));
            Descriptor descriptor = new Descriptor(
                    Packaging.of(packaging)
                            .orElseThrow(() -> new BuildException("The packaging '" + packaging + "' is unknown.")),
                    distribution,
                    text(module, "sourceDigest"),
                    spec,
                    Xml.children(module, "builtFrom").stream().findFirst().map(BuiltFrom::read));
            if (descriptor.packaging == Packaging.LIBRARY && distribution.hasSources() && spec.isEmpty()) {
                throw new BuildException("It has no <build>.");
            }
            return descriptor;
        } catch (BuildException e) {
            throw new BuildException("The descriptor of " + artifact + " is refused. " + e.getMessage(), e);
        }
    }

    /** False for a jar of Java's. */
    public static boolean isIn(Path jar, String artifact) throws IOException {
        return Archive.read(jar, ENTRY, artifact, in -> true).isPresent();
    }

    /** A jar's descriptor, with its paths leading into the jar as it will be unpacked in {@code folder}. */
    public static Descriptor of(Path jar, Path folder, String artifact) throws IOException {
        return Archive.read(jar, ENTRY, artifact, in -> read(in, folder.resolve(SOURCES), artifact))
                .orElseThrow(() -> new BuildException(
                        artifact + " has no " + ENTRY + ", so it was not made by fpc-maven-plugin."));
    }

    public Descriptor withSourceDigest(String digest) {
        return new Descriptor(packaging, distribution, digest, spec, builtFrom);
    }

    /** What another jar of the same version was built from that this one was not, in words. */
    public Optional<String> differenceFrom(Descriptor other) {
        if (!sourceDigest.equals(other.sourceDigest)) {
            return Optional.of("other sources or settings");
        }
        return builtFrom.flatMap(ours -> other.builtFrom.flatMap(ours::differenceFrom));
    }

    private static void write(Settings settings, Path top, XmlWriter xml) {
        xml.each("sourceDirectory", relative(top, settings.sourceDirectories()))
                .each("includeDirectory", relative(top, settings.includeDirectories()))
                .each("libraryDirectory", relative(top, settings.libraryDirectories()))
                .each("exclude", settings.excludes())
                .each("unit", settings.units())
                .each("mode", settings.mode().stream().toList())
                .each("define", settings.defines())
                .each(
                        "notMacro",
                        settings.defines().stream()
                                .filter(define -> define.value().isPresent() && !define.macro())
                                .map(Define::name)
                                .toList())
                .each(
                        "compilerArg",
                        settings.compilerArgs().stream()
                                .filter(option -> !MacOptions.isOne(option))
                                .toList())
                // An element of their own, which earlier readers pass over. They would refuse such a compilerArg.
                .each(
                        "macOption",
                        settings.compilerArgs().stream()
                                .filter(MacOptions::isOne)
                                .toList())
                .each("lazarusPackage", settings.lazarusPackages())
                .each("dependencyDefine", settings.dependencyDefines())
                .each("exportedDefine", settings.exports().defines())
                .each(
                        "exportedIncludeDirectory",
                        relative(top, settings.exports().includeDirectories()));
    }

    private static Settings settings(org.w3c.dom.Element parent, Path top) {
        Set<String> notMacros = Set.copyOf(texts(parent, "notMacro"));
        Settings.Builder settings = Settings.builder()
                .sourceDirectories(folders(parent, "sourceDirectory", top))
                .includeDirectories(folders(parent, "includeDirectory", top))
                .libraryDirectories(folders(parent, "libraryDirectory", top))
                .nearbyDirectories(folders(parent, "libraryDirectory", top))
                .excludes(texts(parent, "exclude"))
                .units(texts(parent, "unit"))
                .defines(texts(parent, "define").stream()
                        .map(Define::parse)
                        .map(define -> notMacros.contains(define.name()) ? define.forConditionsOnly() : define)
                        .toList())
                .compilerArgs(texts(parent, "compilerArg"))
                .compilerArgs(texts(parent, "macOption"))
                .lazarusPackages(texts(parent, "lazarusPackage"))
                .exports(new Exports(
                        texts(parent, "exportedDefine").stream()
                                .map(Define::parse)
                                .toList(),
                        folders(parent, "exportedIncludeDirectory", top)))
                .dependencyDefines(texts(parent, "dependencyDefine").stream()
                        .map(DependencyDefine::parse)
                        .toList());
        texts(parent, "mode").forEach(mode -> settings.mode(SyntaxMode.parse(mode)));
        Settings read = settings.build();
        AllowedOptions.require(read);
        return read;
    }

    private static List<Path> folders(org.w3c.dom.Element parent, String name, Path top) {
        return texts(parent, name).stream().map(path -> folder(top, path)).toList();
    }

    private static Path folder(Path top, String path) {
        if (!path.equals(".") && !FileTrees.staysInside(path)) {
            throw new BuildException("The folder '" + path + "' is not inside the archive.");
        }
        return top.resolve(path).normalize();
    }

    private static List<String> relative(Path top, List<Path> folders) {
        return folders.stream().map(folder -> relative(top, folder)).toList();
    }

    private static String relative(Path top, Path folder) {
        return top.equals(folder) ? "." : FileTrees.relative(top, folder);
    }

    private static List<String> texts(org.w3c.dom.Element parent, String name) {
        return Xml.children(parent, name).stream()
                .map(child -> child.getTextContent().strip())
                .toList();
    }

    private static String text(org.w3c.dom.Element parent, String name) {
        return texts(parent, name).stream()
                .findFirst()
                .orElseThrow(() -> new BuildException("It has no <" + name + ">."));
    }
}
