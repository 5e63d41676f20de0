package dev.fpcmaven.importing;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.XmlWriter;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.StockVersions;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the POM of an imported module, or of the reactor around several. */
final class PomWriter {
    /** Some packages hold their whole licence where its name belongs. */
    private static final int LONGEST_NAME = 100;

    private final XmlWriter xml = new XmlWriter();
    private final ImportContext context;
    private final Path folder;

    private PomWriter(ImportContext context, Path folder) {
        this.context = context;
        this.folder = folder;
        xml.open("project", "xmlns", "http://maven.apache.org/POM/4.0.0")
                .element("modelVersion", "4.0.0")
                .blankLine();
    }

    static byte[] reactor(
            ProjectDescription.About about, Path root, List<ImportedModule> modules, ImportContext context) {
        PomWriter pom = new PomWriter(context, root);
        pom.xml
                .element("groupId", context.groupId())
                .element("artifactId", about.artifactId())
                .element("version", about.versionOrDefault())
                .element("packaging", "pom");
        pom.xml
                .blankLine()
                .list(
                        "modules",
                        "module",
                        pom.paths(modules.stream().map(ImportedModule::folder).toList()));
        pom.properties(Map.of(), true);
        pom.xml.blankLine();
        pom.xml
                .open("build")
                .open("pluginManagement")
                .comment("One version for this POM and its modules, or installAtEnd and deployAtEnd would lose some.")
                .open("plugins");
        Stream.of("install", "deploy")
                .forEach(name -> pom.xml
                        .open("plugin")
                        .element("artifactId", "maven-" + name + "-plugin")
                        .element("version", StockVersions.INSTALL_AND_DEPLOY)
                        .close());
        pom.xml.close().close();
        pom.openPluginInBuild(true);
        return pom.xml.toBytes();
    }

    /** The parent is the reactor in {@code root}, if there is one. */
    static byte[] module(
            ImportedModule module, Optional<ProjectDescription.About> parent, Path root, ImportContext context) {
        PomWriter pom = new PomWriter(context, module.folder());
        parent.ifPresentOrElse(
                reactor -> pom.xml
                        .open("parent")
                        .element("groupId", context.groupId())
                        .element("artifactId", reactor.artifactId())
                        .element("version", reactor.versionOrDefault())
                        .each(
                                "relativePath",
                                root.equals(module.folder().getParent())
                                        ? List.of()
                                        : pom.paths(List.of(root.resolve("pom.xml"))))
                        .close()
                        .blankLine(),
                () -> pom.xml.element("groupId", context.groupId()));
        pom.about(module);
        pom.properties(
                module.profiles().isEmpty()
                        ? Map.of()
                        : module.profiles().get(0).properties(),
                parent.isEmpty());
        pom.dependencies(module.dependencies());
        ModuleSpec spec = PlatformFactoring.of(module.settings(), module.folder());
        pom.xml.blankLine();
        pom.openPlugin(parent.isEmpty());
        pom.configuration(module, spec);
        pom.xml.close().close().close();
        pom.profiles(module.profiles(), spec);
        return pom.xml.toBytes();
    }

    private void about(ImportedModule module) {
        ProjectDescription.About about = module.about();
        xml.element("artifactId", about.artifactId())
                .element("version", about.versionOrDefault())
                .element("packaging", module.packaging());
        if (!(about.name() + about.description() + about.url() + about.license() + about.author()).isBlank()) {
            xml.blankLine()
                    .each("name", prose(about.name()))
                    .each("description", prose(about.description()))
                    .each("url", prose(about.url()));
            prose(about.license())
                    .forEach(license -> xml.open("licenses")
                            .open("license")
                            .element(license.length() > LONGEST_NAME ? "comments" : "name", license)
                            .close()
                            .close());
            prose(about.author())
                    .forEach(author -> xml.open("developers")
                            .open("developer")
                            .element("name", author)
                            .close()
                            .close());
        }
    }

    private void properties(Map<String, String> properties, boolean topLevel) {
        Map<String, String> all = new TreeMap<>(properties);
        if (topLevel) {
            all.put("project.build.outputTimestamp", "2026-01-01T00:00:00Z");
        }
        if (!all.isEmpty()) {
            all.forEach(xml.blankLine().open("properties")::element);
            xml.close();
        }
    }

    private void dependencies(List<Coordinates> dependencies) {
        if (!dependencies.isEmpty()) {
            xml.blankLine().open("dependencies");
            dependencies.forEach(dependency -> xml.open("dependency")
                    .element("groupId", dependency.groupId())
                    .element("artifactId", dependency.artifactId())
                    .element("version", dependency.version())
                    .close());
            xml.close();
        }
    }

    private void openPlugin(boolean declares) {
        xml.open("build");
        openPluginInBuild(declares);
    }

    private void openPluginInBuild(boolean declares) {
        xml.open("plugins").open("plugin").element("groupId", "dev.fpcmaven").element("artifactId", "fpc-maven-plugin");
        if (declares) {
            xml.element("version", context.pluginVersion()).element("extensions", true);
        }
    }

    private void configuration(ImportedModule module, ModuleSpec spec) {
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
        Settings tests = module.tests();
        xml.list("testSourceDirectories", "directory", paths(tests.sourceDirectories()))
                .list("testExcludes", "exclude", tests.excludes())
                .list("testUnits", "unit", tests.units())
                .list("testDefines", "define", tests.defines())
                .close();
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
        xml.list("units", "unit", settings.units())
                .list("programs", "program", settings.programs())
                .each("mode", settings.mode().stream().toList())
                .list("defines", "define", settings.defines())
                .list("compilerArgs", "arg", arguments(settings.compilerArgs()))
                .list("lazarusPackages", "package", settings.lazarusPackages());
    }

    /** The first is the default mode, which the POM itself holds. A profile states only where it differs from that. */
    private void profiles(List<ProjectDescription.Profile> profiles, ModuleSpec spec) {
        if (profiles.size() < 2) {
            return;
        }
        Settings standard = profiles.get(0).options();
        Settings elsewhere = spec.platformSettingsFor(context.host());
        xml.blankLine().open("profiles");
        for (ProjectDescription.Profile profile : profiles.subList(1, profiles.size())) {
            profile.properties()
                    .forEach(xml.open("profile").element("id", profile.id()).open("properties")::element);
            xml.close();
            Settings options = profile.options();
            if (!options.equals(standard)) {
                openPlugin(false);
                xml.open("configuration");
                xml.each(
                        "mode",
                        options.effectiveMode() == standard.effectiveMode()
                                ? List.of()
                                : List.of(options.effectiveMode()));
                replacement(
                        "defines",
                        "define",
                        spec.common().defines(),
                        standard.defines(),
                        options.defines(),
                        elsewhere.defines());
                replacement(
                        "compilerArgs",
                        "arg",
                        arguments(spec.common().compilerArgs()),
                        arguments(standard.compilerArgs()),
                        arguments(options.compilerArgs()),
                        elsewhere.compilerArgs());
                xml.close().close().close().close();
            }
            xml.close();
        }
    }

    private <T> void replacement(
            String name, String childName, List<T> common, List<T> standard, List<T> own, List<T> byPlatform) {
        Set<T> values = new LinkedHashSet<>(common);
        standard.forEach(values::remove);
        own.stream().filter(value -> !byPlatform.contains(value)).forEach(values::add);
        if (!own.equals(standard)) {
            xml.open(name, "combine.self", "override").each(childName, values).close();
        }
    }

    private List<String> arguments(List<String> arguments) {
        return arguments.stream()
                .map(argument -> argument.startsWith("@")
                        ? "@" + paths(List.of(Path.of(argument.substring(1)))).get(0)
                        : argument)
                .toList();
    }

    private List<String> paths(List<Path> paths) {
        return paths.stream()
                .map(path -> path.equals(folder) ? "." : FileTrees.relative(folder, path))
                .toList();
    }

    /** On one line, and with nothing that Maven would take for a property. */
    private static List<String> prose(String text) {
        return text.isBlank()
                ? List.of()
                : List.of(text.strip().replaceAll("\\s+", " ").replace("${", "$ {"));
    }
}
