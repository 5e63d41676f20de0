package dev.fpcmaven.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.Repositories;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.maven.project.SpecReader;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.module.ModuleFolders;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Imports in this process, and builds what the POM says without Maven. */
final class Imports {
    private Imports() {}

    static Importer.Outcome run(Path from) throws IOException {
        return Importer.run(new ImportRequest(from, false, List.of(), false), context());
    }

    /** Imports a folder, and requires that each module builds on trial. */
    static Importer.Outcome checked(Path from, String... also) throws IOException {
        Importer.Outcome outcome = Importer.run(new ImportRequest(from, true, List.of(also), true), context());
        assertThat(outcome.verdicts())
                .isNotEmpty()
                .allSatisfy(verdict -> assertThat(verdict.problem()).isEmpty());
        return outcome;
    }

    /** What the one program of an imported module prints. */
    static String output(Path pom, String program) throws IOException {
        TestModule module = module(pom);
        build(module);
        return module.run(program);
    }

    static String project(String program, String projectOptions, String compilerOptions) {
        return "<CONFIG><ProjectOptions><Version Value='12'/>" + projectOptions + "<Units><Unit><Filename Value='"
                + program
                + "'/><IsPartOfProject Value='True'/></Unit></Units></ProjectOptions><CompilerOptions><Version Value='11'/>"
                + compilerOptions + "</CompilerOptions></CONFIG>";
    }

    static String pack(String name, String more, String... files) {
        return "<CONFIG><Package Version='5'><Name Value='" + name + "'/>" + more + "<Files>"
                + Stream.of(files)
                        .map(file -> "<Item><Filename Value='" + file + "'/></Item>")
                        .collect(Collectors.joining())
                + "</Files></Package></CONFIG>";
    }

    static String requiring(String name) {
        return "<RequiredPackages><Item><PackageName Value='" + name + "'/></Item></RequiredPackages>";
    }

    static ImportContext context() throws IOException {
        return context(Optional.empty());
    }

    /** With repositories that list this version of any package. */
    static ImportContext context(Optional<String> installed) throws IOException {
        Repositories repositories = new Repositories() {
            @Override
            public Optional<String> newest(String artifactId, boolean remoteToo) {
                return installed;
            }

            @Override
            public Optional<List<Dependency.Packed>> resolve(Coordinates artifact) {
                return Optional.empty();
            }
        };
        return new ImportContext(
                "org.example",
                "1",
                TestModule.RELEASE,
                new TestModule(Path.of(".")).engine(),
                LazarusInstallation.find(Optional.empty()),
                repositories,
                new RecordingLog());
    }

    /** The module of a POM, whose settings are filled in by name as Maven would. */
    static TestModule module(Path pom) throws IOException {

        Element root = Xml.parse(new ByteArrayInputStream(Files.readAllBytes(pom)), "pom");
        Element configuration =
                (Element) root.getElementsByTagName("configuration").item(0);
        List<Configuration> platforms = new ArrayList<>();
        for (Element list : Xml.children(configuration, "platforms")) {
            for (Element platform : Xml.children(list)) {
                platforms.add(filled(platform));
            }
        }
        TestModule module = new TestModule(pom.getParent());
        module.fixedSpec = Optional.of(new SpecReader(
                        new ModuleFolders(pom.getParent(), pom.resolveSibling("target")),
                        List.of(),
                        List.of(),
                        new InputRecord())
                .read(filled(configuration).withPlatforms(platforms), Map.of()));
        module.product = Xml.children(root, "packaging").get(0).getTextContent().equals("fpc-program")
                ? Product.PROGRAMS
                : Product.UNITS;
        return module;
    }

    /** Builds it against the Lazarus packages that it names, and against these builds. */
    static BuildResult build(TestModule module, BuildResult... siblings) throws IOException {
        Dependencies dependencies = module.dependencies(List.of(), module.log);
        for (BuildResult sibling : siblings) {
            dependencies = dependencies.plus(sibling);
        }
        module.fixedSpec = Optional.of(module.spec().plus(dependencies.usage()));
        module.upstream = dependencies;
        return module.build();
    }

    private static Configuration filled(Element element) {
        Configuration configuration = Configuration.EMPTY;
        for (Element given : Xml.children(element)) {
            if (!given.getTagName()
                    .matches("platforms|test.*|packageUnit|application|workingDirectory|runUnregistered")) {
                Setting setting = Stream.of(Setting.values())
                        .filter(each -> each.element().equals(given.getTagName()))
                        .findFirst()
                        .orElseThrow();
                List<Element> items = Xml.children(given);
                configuration = configuration.with(
                        setting,
                        (items.isEmpty() ? List.of(given) : items)
                                .stream().map(Element::getTextContent).toList());
            }
        }
        return configuration;
    }
}
