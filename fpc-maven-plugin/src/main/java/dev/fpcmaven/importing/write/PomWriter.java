package dev.fpcmaven.importing.write;

import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.importing.translate.PlatformFactoring;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.StockVersions;
import dev.fpcmaven.resources.ResourceFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the POM of an imported module, or of the reactor around several. */
public final class PomWriter {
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

    public static byte[] reactor(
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
    public static byte[] module(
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
        pom.xml.blankLine().open("build");
        pom.resources(module.extras().resources());
        pom.openPluginInBuild(parent.isEmpty());
        new ConfigurationWriter(pom.xml, module.folder()).module(module, spec);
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

    private void resources(List<ResourceFolder> resources) {
        if (!resources.isEmpty()) {
            xml.open("resources");
            for (ResourceFolder resource : resources) {
                xml.open("resource")
                        .each("directory", paths(List.of(resource.directory())))
                        .each("targetPath", prose(resource.targetPath()))
                        .each(
                                "filtering",
                                resource.filter().map(any -> true).stream().toList())
                        .list("includes", "include", resource.includes())
                        .close();
            }
            xml.close();
        }
    }

    private void openPluginInBuild(boolean declares) {
        xml.open("plugins").open("plugin").element("groupId", "dev.fpcmaven").element("artifactId", "fpc-maven-plugin");
        if (declares) {
            xml.element("version", context.pluginVersion()).element("extensions", true);
        }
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
                xml.open("build");
                openPluginInBuild(false);
                new ConfigurationWriter(xml, folder).profile(options, standard, spec.common(), elsewhere);
                xml.close().close().close();
            }
            xml.close();
        }
    }

    private List<String> paths(List<Path> paths) {
        return new ConfigurationWriter(xml, folder).paths(paths);
    }

    /** On one line, and with nothing that Maven would take for a property. */
    static List<String> prose(String text) {
        return text.isBlank()
                ? List.of()
                : List.of(text.strip().replaceAll("\\s+", " ").replace("${", "$ {"));
    }
}
