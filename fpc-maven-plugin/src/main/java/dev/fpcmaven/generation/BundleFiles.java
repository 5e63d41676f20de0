package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What an {@code .app} folder holds besides the program: its {@code Info.plist} and its icon.
 *
 * @param properties those of the POM
 * @param oldestSystem the version of macOS that the program needs, if it says
 */
public record BundleFiles(
        String program,
        Optional<Application> application,
        Function<String, Optional<String>> properties,
        Optional<String> oldestSystem) {
    private static final Pattern NUMBERS = Pattern.compile("^\\d+(\\.\\d+){0,2}");

    /** By their paths in the folder {@code Contents}. */
    public Map<String, Content> of(InputRecord inputs) throws IOException {
        Map<String, Content> files = new TreeMap<>();
        Optional<Path> icon = application.flatMap(Application::icon);
        if (icon.isPresent()) {
            files.put("Resources/" + program + ".icns", Content.of(IcnsFile.of(icon.get(), inputs)));
        }
        files.put("PkgInfo", Content.of("APPL????".getBytes(UTF_8)));
        files.put("Info.plist", Content.of(propertyList(icon.isPresent())));
        return files;
    }

    private byte[] propertyList(boolean hasIcon) {
        String version = text("ProductVersion")
                .or(() -> properties.apply("project.version"))
                .flatMap(written -> NUMBERS.matcher(written).results().findFirst())
                .map(found -> found.group())
                .orElse("0");
        Map<String, String> values = new TreeMap<>(Map.of(
                "CFBundleInfoDictionaryVersion",
                "6.0",
                "CFBundlePackageType",
                "APPL",
                "CFBundleExecutable",
                program,
                "CFBundleName",
                text("ProductName").orElse(program),
                "CFBundleIdentifier",
                identifier(),
                "CFBundleShortVersionString",
                version,
                "CFBundleVersion",
                version));
        if (hasIcon) {
            values.put("CFBundleIconFile", program + ".icns");
        }
        text("LegalCopyright").ifPresent(notice -> values.put("NSHumanReadableCopyright", notice));
        oldestSystem.ifPresent(oldest -> values.put("LSMinimumSystemVersion", oldest));
        XmlWriter xml = new XmlWriter().open("plist", "version", "1.0").open("dict");
        values.forEach((key, value) -> xml.element("key", key).element("string", value));
        return xml.element("key", "NSHighResolutionCapable").empty("true").toBytes();
    }

    private String identifier() {
        Optional<String> given = application.flatMap(present -> present.bundle().identifier());
        if (given.filter(name -> !name.matches("[A-Za-z0-9.-]+")).isPresent()) {
            throw new BuildException(
                    "<bundleIdentifier> is '" + given.get() + "'. It may hold only letters, digits, hyphens and dots.");
        }
        return given.orElse((properties.apply("project.groupId").orElse("org.freepascal") + "." + program)
                .replaceAll("[^A-Za-z0-9.]", "-"));
    }

    private Optional<String> text(String name) {
        return application
                .flatMap(Application::version)
                .map(version -> version.strings().get(name))
                .filter(value -> !value.isEmpty());
    }

    /** Whether a path is that of a file in a bundle, or in the debug symbols of one. */
    public static boolean isInBundle(String path) {
        return path.matches("[^/]+\\.app(\\.dSYM)?/Contents/.*");
    }
}
