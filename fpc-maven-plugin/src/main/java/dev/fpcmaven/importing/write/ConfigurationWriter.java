package dev.fpcmaven.importing.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the plugin's {@code <configuration>} for a POM in a folder. */
public record ConfigurationWriter(XmlWriter xml, Path folder) {
    /** The elements for some settings of a module or of its tests, for a person to paste. */
    public static String fragment(Path folder, Settings settings, Optional<Application> application, boolean ofTests) {
        ConfigurationWriter writer = new ConfigurationWriter(new XmlWriter(), folder);
        if (ofTests) {
            writer.tests(new ImportedModule.Tests(settings, Optional.empty(), false));
            writer.xml.list("lazarusPackages", "package", settings.lazarusPackages());
        } else {
            writer.settings(settings, Map.of());
        }
        application.ifPresent(writer::application);
        return new String(writer.xml.toBytes(), UTF_8)
                .lines()
                .skip(1)
                .filter(line -> !line.startsWith("<!--"))
                .collect(Collectors.joining("\n"));
    }

    void module(ImportedModule module, ModuleSpec spec) {
        xml.open("configuration");
        settings(spec.common(), module.reasons());
        if (!spec.platforms().isEmpty()) {
            xml.open("platforms");
            for (PlatformRule rule : spec.platforms()) {
                xml.open("platform").element("target", rule.target());
                settings(rule.settings(), module.reasons());
                xml.close();
            }
            xml.close();
        }
        xml.each("packageUnit", module.extras().packageUnit().stream().toList());
        module.extras().application().ifPresent(this::application);
        tests(module.tests());
        xml.close();
    }

    /**
     * Where a build mode differs from the default one.
     *
     * @param elsewhere what platform rules add on this machine, whichever the profile
     */
    void profile(Settings own, Settings standard, Settings common, Settings elsewhere) {
        xml.open("configuration")
                .each(
                        "mode",
                        own.effectiveMode() == standard.effectiveMode() ? List.of() : List.of(own.effectiveMode()));
        List<Settings> all = List.of(own, standard, common, elsewhere);
        replacement(
                "defines",
                "define",
                all.stream().map(ConfigurationWriter::defines).toList());
        replacement("compilerArgs", "arg", all.stream().map(this::arguments).toList());
        replacement(
                "dependencyDefines",
                "define",
                all.stream().map(Settings::dependencyDefines).toList());
        xml.close();
    }

    List<String> paths(List<Path> paths) {
        return paths.stream().map(this::path).toList();
    }

    private void settings(Settings settings, Map<String, String> reasons) {
        xml.list("sourceDirectories", "directory", paths(settings.sourceDirectories()))
                .list("includeDirectories", "directory", paths(settings.includeDirectories()))
                .list("libraryDirectories", "directory", paths(settings.libraryDirectories()));
        if (!settings.excludes().isEmpty()) {
            xml.open("excludes");
            settings.excludes().stream()
                    .collect(Collectors.groupingBy(
                            exclude -> reasons.getOrDefault(exclude, ""), TreeMap::new, Collectors.toList()))
                    .forEach((reason, excludes) -> xml.comment(reason).each("exclude", excludes));
            xml.close();
        }
        if (!settings.units().isEmpty()) {
            xml.comment("Only these units are built, and what they or the programs use.");
        }
        xml.list("units", "unit", settings.units())
                .list("programs", "program", settings.programs())
                .each("mode", settings.mode().stream().toList())
                .list("defines", "define", defines(settings))
                .list("compilerArgs", "arg", arguments(settings))
                .list("dependencyDefines", "define", settings.dependencyDefines())
                .list("exportedDefines", "define", settings.exports().defines())
                .list(
                        "exportedIncludeDirectories",
                        "directory",
                        paths(settings.exports().includeDirectories()))
                .list("lazarusPackages", "package", settings.lazarusPackages());
    }

    private void tests(ImportedModule.Tests tests) {
        Settings settings = tests.settings();
        List<String> options = new ArrayList<>();
        settings.mode().ifPresent(mode -> options.add("-M" + mode));
        settings.includeDirectories().forEach(include -> options.add("-Fi" + path(include)));
        settings.libraryDirectories().forEach(library -> options.add("-Fl" + path(library)));
        options.addAll(arguments(settings));
        xml.list("testSourceDirectories", "directory", paths(settings.sourceDirectories()))
                .list("testExcludes", "exclude", settings.excludes())
                .list("testUnits", "unit", settings.units())
                .list("testDefines", "define", defines(settings))
                .list("testCompilerArgs", "arg", options)
                .each(
                        "workingDirectory",
                        paths(tests.workingFolder().filter(place -> !place.equals(folder)).stream()
                                .toList()))
                .each("runUnregistered", tests.onlyRegistered() ? List.of(false) : List.of());
    }

    private void application(Application application) {
        xml.open("application");
        application
                .version()
                .ifPresentOrElse(
                        version -> {
                            values("versionStrings", version.strings());
                            xml.each(
                                            "language",
                                            Stream.of(version.language())
                                                    .filter(code -> !code.equals(Application.Version.US_ENGLISH))
                                                    .toList())
                                    .element("codePage", version.codePage())
                                    .list("versionFlags", "flag", version.flags());
                        },
                        () -> xml.element("versionInfo", false));
        xml.each("icon", paths(application.icon().stream().toList()));
        xml.each("bundle", application.bundle().wanted().stream().toList());
        application.manifest().ifPresent(options -> values("manifest", options));
        if (!application.resources().isEmpty()) {
            xml.open("resources");
            application
                    .resources()
                    .forEach(resource -> xml.open("resource")
                            .element("name", resource.name())
                            .element("type", resource.type())
                            .element("file", path(resource.file()))
                            .close());
            xml.close();
        }
        xml.close();
    }

    private void values(String element, Map<String, String> values) {
        if (!values.isEmpty()) {
            xml.open(element);
            values.forEach((name, value) -> xml.each(name, PomWriter.prose(value)));
            xml.close();
        }
    }

    /** The lists are those of {@link #profile}'s settings, in that order. */
    private <T> void replacement(String name, String childName, List<List<T>> lists) {
        if (!lists.get(0).equals(lists.get(1))) {
            List<T> values = new ArrayList<>(lists.get(2));
            lists.get(1).forEach(values::remove);
            List<T> own = new ArrayList<>(lists.get(0));
            lists.get(3).forEach(own::remove);
            xml.open(name, "combine.self", "override")
                    .each(childName, own)
                    .each(childName, values)
                    .close();
        }
    }

    /** A {@code <define>} with a value is a macro. One that only conditions are to see stays an option. */
    private static List<Define> defines(Settings settings) {
        return settings.defines().stream()
                .filter(define -> define.macro() || define.value().isEmpty())
                .toList();
    }

    private List<String> arguments(Settings settings) {
        return Stream.concat(
                        settings.defines().stream()
                                .filter(define ->
                                        !define.macro() && define.value().isPresent())
                                .map(define -> "-d" + define),
                        settings.compilerArgs().stream()
                                .map(argument -> argument.startsWith("@")
                                        ? "@" + path(Path.of(argument.substring(1)))
                                        : argument))
                .toList();
    }

    private String path(Path path) {
        // A folder that has nothing in common with the project's is the machine's.
        boolean elsewhere = FileTrees.commonAncestor(folder, List.of(path)).getNameCount() == 0;
        return elsewhere ? path.toString() : path.equals(folder) ? "." : FileTrees.relative(folder, path);
    }
}
