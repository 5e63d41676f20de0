package dev.fpcmaven.importing.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.upstream.Pin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
            writer.tests(ImportedModule.Tests.of(settings));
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

    void module(ImportedModule module, ModuleSpec spec, Optional<Pin> pin) {
        xml.open("configuration");
        pin.ifPresent(this::upstream);
        settings(spec.common(), module.reasons());
        if (!spec.platforms().isEmpty()) {
            rules(xml.open("platforms"), spec, module.reasons());
        }
        xml.each("packageUnit", module.extras().packageUnit().stream().toList());
        xml.each(
                "includeResources",
                module.extras().traits().contains(ProjectDescription.Trait.INCLUDES_RESOURCES)
                        ? List.of(true)
                        : List.of());
        module.extras().application().ifPresent(this::application);
        tests(module.tests());
        xml.close();
    }

    void upstream(Pin pin) {
        xml.open("upstream");
        if (pin instanceof Pin.Commit commit) {
            xml.element("git", pin.url())
                    .element("commit", pin.id())
                    .each("tag", commit.tag().stream().toList());
        } else {
            xml.element("url", pin.url()).element("sha256", pin.id());
        }
        xml.close();
    }

    /** Where a build mode differs from the default one. What only adds to a list is appended, so that several profiles add up. */
    void profile(ModuleSpec own, ModuleSpec standard) {
        xml.open("configuration")
                .each(
                        "mode",
                        own.common().effectiveMode() == standard.common().effectiveMode()
                                ? List.of()
                                : List.of(own.common().effectiveMode()));
        Map<String, Values> before = listsOf(standard.common());
        listsOf(own.common()).forEach((name, now) -> {
            List<?> earlier = Objects.requireNonNull(before.get(name)).values();
            boolean adds = name.equals("compilerArgs")
                    ? Collections.indexOfSubList(now.values(), earlier) == 0
                    : now.values().containsAll(earlier);
            List<?> written = !adds
                    ? now.values()
                    : name.equals("compilerArgs")
                            ? now.values().subList(earlier.size(), now.values().size())
                            : now.values().stream()
                                    .filter(value -> !earlier.contains(value))
                                    .toList();
            if (!adds || !written.isEmpty()) {
                xml.open(name, adds ? "combine.children" : "combine.self", adds ? "append" : "override")
                        .each(now.child(), written)
                        .close();
            }
        });
        if (!own.platforms().equals(standard.platforms())) {
            rules(xml.open("platforms", "combine.self", "override"), own, Map.of());
        }
        xml.close();
    }

    private void rules(XmlWriter platforms, ModuleSpec spec, Map<String, String> reasons) {
        for (PlatformRule rule : spec.platforms()) {
            platforms.open("platform").element("target", rule.target());
            settings(rule.settings(), reasons);
            platforms.close();
        }
        platforms.close();
    }

    /** A list's elements. */
    private record Values(String child, List<?> values) {}

    private Map<String, Values> listsOf(Settings settings) {
        Map<String, Values> lists = new LinkedHashMap<>();
        lists.put("sourceDirectories", new Values("directory", paths(settings.sourceDirectories())));
        lists.put("includeDirectories", new Values("directory", paths(settings.includeDirectories())));
        lists.put("libraryDirectories", new Values("directory", paths(settings.libraryDirectories())));
        lists.put("excludes", new Values("exclude", settings.excludes()));
        lists.put("units", new Values("unit", settings.units()));
        lists.put("programs", new Values("program", settings.programs()));
        lists.put("defines", new Values("define", defines(settings)));
        lists.put("compilerArgs", new Values("arg", arguments(settings)));
        lists.put("dependencyDefines", new Values("define", settings.dependencyDefines()));
        lists.put("exportedDefines", new Values("define", settings.exports().defines()));
        lists.put(
                "exportedIncludeDirectories",
                new Values("directory", paths(settings.exports().includeDirectories())));
        lists.put("lazarusPackages", new Values("package", settings.lazarusPackages()));
        return lists;
    }

    List<String> paths(List<Path> paths) {
        return paths.stream().map(this::path).toList();
    }

    private void settings(Settings settings, Map<String, String> reasons) {
        listsOf(settings).forEach((name, list) -> {
            if (name.equals("excludes") && !list.values().isEmpty()) {
                xml.open(name);
                settings.excludes().stream()
                        .collect(Collectors.groupingBy(
                                exclude -> reasons.getOrDefault(exclude, "not built in this mode"),
                                TreeMap::new,
                                Collectors.toList()))
                        .forEach((reason, excludes) -> xml.comment(reason).each(list.child(), excludes));
                xml.close();
                return;
            }
            if (name.equals("units") && !list.values().isEmpty()) {
                xml.comment("Only these units are built, and what they or the programs use.");
            }
            if (name.equals("defines")) {
                xml.each("mode", settings.mode().stream().toList());
            }
            xml.list(name, list.child(), list.values());
        });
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
                .list("testPrograms", "program", settings.programs())
                .list("runnerUnits", "unit", tests.runnerUnits())
                .each("testProgramFolder", paths(tests.programFolder().stream().toList()))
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
