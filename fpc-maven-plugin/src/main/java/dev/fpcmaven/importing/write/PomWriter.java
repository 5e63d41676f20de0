package dev.fpcmaven.importing.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.importing.translate.PlatformFactoring;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.StockVersions;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.upstream.Pin;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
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

    static String reactor(PomPlan plan) {
        ImportContext context = plan.context();
        PomWriter pom = new PomWriter(context, plan.request().destination());
        pom.xml
                .element("groupId", context.groupId())
                .element("artifactId", plan.about().artifactId())
                .element("version", plan.about().versionOrDefault())
                .element("packaging", "pom");
        pom.modules(plan, module -> !plan.optional().containsKey(module.artifactId()), pom.xml.blankLine());
        pom.properties(Map.of(), true);
        pom.xml
                .blankLine()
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
        plan.pin().ifPresent(pin -> {
            new ConfigurationWriter(pom.xml.open("configuration"), pom.folder).upstream(pin);
            pom.xml.close();
        });
        pom.xml.close().close().close();
        if (!plan.optional().isEmpty()) {
            pom.xml.blankLine().open("profiles");
            plan.optional().forEach((id, reason) -> {
                pom.modules(
                        plan,
                        module -> module.artifactId().equals(id),
                        pom.xml.comment(id + " " + reason).open("profile").element("id", "with-" + id));
                pom.xml.close();
            });
        }
        return pom.text();
    }

    private void modules(PomPlan plan, Predicate<ImportedModule> wanted, XmlWriter place) {
        place.list(
                "modules",
                "module",
                paths(plan.modules().stream().filter(wanted).map(plan::placeOf).toList()));
    }

    private String text() {
        return new String(xml.toBytes(), UTF_8);
    }

    /** The parent is the reactor in {@code root}, if there is one. */
    static String module(ImportedModule module, PomPlan plan) {
        ImportContext context = plan.context();
        Path top = plan.request().destination();
        Path place = plan.placeOf(module);
        PomWriter pom = new PomWriter(context, module.folder());
        if (plan.hasParent()) {
            pom.xml
                    .open("parent")
                    .element("groupId", context.groupId())
                    .element("artifactId", plan.about().artifactId())
                    .element("version", plan.about().versionOrDefault())
                    .each(
                            "relativePath",
                            top.equals(place.getParent())
                                    ? List.of()
                                    : List.of(FileTrees.relative(place, top.resolve("pom.xml"))))
                    .close()
                    .blankLine();
        } else {
            pom.xml.element("groupId", context.groupId());
        }
        pom.about(module);
        plan.pin().ifPresent(pom::scm);
        Map<String, String> properties = new HashMap<>(
                module.profiles().isEmpty()
                        ? Map.of()
                        : module.profiles().get(0).properties());
        if (plan.untested().contains(module.artifactId())) {
            properties.put("maven.test.skip", "true");
        }
        pom.properties(properties, !plan.hasParent());
        pom.dependencies(module.dependencies());
        ModuleSpec spec = PlatformFactoring.of(module.settings(), module.folder());
        pom.xml.blankLine().open("build");
        pom.resources(
                module.extras().resources(),
                plan.pin().isPresent() ? "${project.build.directory}/" + ModuleFolders.UPSTREAM + "/" : "");
        pom.openPluginInBuild(!plan.hasParent());
        new ConfigurationWriter(pom.xml, module.folder())
                .module(module, spec, plan.pin().filter(any -> !plan.hasParent()));
        pom.xml.close().close().close();
        pom.profiles(module.profiles(), spec);
        return pom.text();
    }

    private void scm(Pin pin) {
        xml.open("scm");
        if (pin instanceof Pin.Commit commit) {
            xml.element("connection", "scm:git:" + pin.url())
                    .element("tag", commit.tag().orElse(pin.id()));
        }
        xml.element("url", pin.url()).close();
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

    private void resources(List<ResourceFolder> resources, String prefix) {
        if (!resources.isEmpty()) {
            xml.open("resources");
            for (ResourceFolder resource : resources) {
                xml.open("resource")
                        .element(
                                "directory",
                                prefix + paths(List.of(resource.directory())).get(0))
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
    private void profiles(List<ImportedModule.Profile> profiles, ModuleSpec standard) {
        if (profiles.size() < 2) {
            return;
        }
        xml.blankLine().open("profiles");
        for (ImportedModule.Profile profile : profiles.subList(1, profiles.size())) {
            xml.open("profile").element("id", profile.id());
            if (!profile.properties().isEmpty()) {
                profile.properties().forEach(xml.open("properties")::element);
                xml.close();
            }
            ModuleSpec own = PlatformFactoring.of(profile.settings(), folder);
            if (!own.equals(standard)) {
                xml.open("build");
                openPluginInBuild(false);
                new ConfigurationWriter(xml, folder).profile(own, standard);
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
