package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.maven.MavenServices;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.StockPlugin;
import dev.fpcmaven.maven.repository.DependencyGraph;
import dev.fpcmaven.maven.repository.MavenNetwork;
import dev.fpcmaven.maven.repository.PlatformArchives;
import dev.fpcmaven.maven.repository.ProjectDependencies;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.module.DeclaredInputs;
import dev.fpcmaven.module.Dependents;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.module.output.Examples;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.upstream.Network;
import dev.fpcmaven.upstream.Pin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.archiver.MavenArchiveConfiguration;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** A Maven project with a Pascal packaging, as one execution of a goal sees it. */
public final class MavenModule implements Project {
    private final MavenProject project;
    private final MavenServices maven;
    private final ModuleFolders folders;
    private final SourceRoots roots;
    private final PomReader pom;
    private final Execution running;
    private final ModuleConfiguration configuration;
    private final TargetReader targets;
    private final Optional<ApplicationConfiguration> application;
    private final Optional<UpstreamConfiguration> upstream;
    private @Nullable Filtering filtering;
    private @Nullable ProjectDependencies dependencies;

    public MavenModule(
            MavenProject project,
            MavenServices maven,
            Optional<ApplicationConfiguration> application,
            Optional<UpstreamConfiguration> upstream,
            BuildOptions options) {
        this.application = application;
        this.upstream = upstream;
        this.project = project;
        this.maven = maven;
        this.folders = Projects.foldersOf(project);
        this.roots = new SourceRoots(
                project, folders, Sessions.progressOf(maven.session(), project).announcedRoots());
        this.targets = new TargetReader(
                folders,
                Packaging.of(project.getPackaging()).orElseThrow(),
                choice -> choice.choose(maven, project),
                options);
        this.pom = new PomReader(maven.session(), project, maven.execution());
        this.configuration = pom.configuration(targets::host);
        String id = maven.execution().getExecutionId();
        this.running = configuration.executions().stream()
                .filter(execution -> execution.id().equals(id))
                .findFirst()
                .orElse(Execution.plain(id));
    }

    public MavenProject mavenProject() {
        return project;
    }

    /** Writes jars with what an {@code <archive>} says, if there is one. */
    public MavenJars jars(@Nullable MavenArchiveConfiguration archive) {
        return new MavenJars(maven.session(), project, Optional.ofNullable(archive));
    }

    public MavenServices maven() {
        return maven;
    }

    @Override
    public Coordinates coordinates() {
        return Projects.coordinatesOf(project);
    }

    @Override
    public ModuleFolders folders() {
        return folders;
    }

    @Override
    public String name() {
        return project.getName();
    }

    @Override
    public String finalName() {
        return project.getBuild().getFinalName();
    }

    @Override
    public PascalModule read() throws IOException {
        return reader().seenBy(running, maven.execution().getGoal());
    }

    @Override
    public PascalModule readShipped() throws IOException {
        return reader().shipped();
    }

    @Override
    public DeclaredInputs declaredInputs() throws IOException {
        List<Path> companions = new ArrayList<>(roots.addedForTests());
        companions.addAll(named("testSourceDirectories", true, ModuleFolders.TESTS));
        List<Path> examples = named("examplesDirectory", false, Examples.DEFAULT_FOLDER);
        companions.addAll(examples);
        return new DeclaredInputs(
                reader().variants(),
                companions,
                examples,
                named("descriptionDirectory", false, "src/doc"),
                resourceFolders(pom.resourcesEverywhere("extraFiles")));
    }

    @Override
    public InputRecord inputs() {
        return Sessions.progressOf(maven.session(), project).inputs();
    }

    @Override
    public List<Path> sourceFolders() {
        List<String> named = configuration
                .seenBy(running, maven.execution().getGoal(), configuration.general())
                .list(Setting.SOURCE_DIRECTORIES);
        return Stream.concat(
                        (named.isEmpty() ? List.of(ModuleFolders.SOURCES) : named)
                                .stream().map(folders::resolve),
                        roots.added().stream())
                .toList();
    }

    @Override
    public void addSourceRoot(Path folder) {
        project.addCompileSourceRoot(folder.toString());
    }

    /** The folders that {@code <testSourceDirectories>} names, or the default one, and those that plugins have added. */
    public List<Path> testFolders(List<String> named) {
        List<Path> own = named.isEmpty()
                ? List.of(folders.resolve(ModuleFolders.TESTS))
                : folders.existing("testSourceDirectories", named);
        return Stream.concat(own.stream(), roots.addedForTests().stream()).toList();
    }

    @Override
    public Optional<Application> application() {
        pom.requireAtPluginLevel("application");
        return application.map(given -> given.toApplication(folders));
    }

    @Override
    public Optional<Pin> upstream() {
        if (upstream.isPresent()) {
            pom.requireAtPluginLevel("upstream");
        }
        return upstream.map(UpstreamConfiguration::toPin);
    }

    @Override
    public Network network() {
        return new MavenNetwork(maven.session().getRepositorySession(), maven.container());
    }

    @Override
    public boolean includesResources() {
        return pom.everywhere("includeResources", false).contains("true");
    }

    @Override
    public Optional<String> packageUnit() {
        return pom.everywhere("packageUnit", false).stream().findFirst();
    }

    @Override
    public List<ResourceFolder> resources() {
        return resourceFolders(project.getResources());
    }

    /** The settings that some options of the compiler amount to. */
    public Settings options(List<String> arguments) {
        try {
            return CompilerArguments.interpret(arguments, folders.root(), inputs());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<ResourceFolder> testResources() {
        return resourceFolders(project.getTestResources());
    }

    /** The files of {@code <extraFiles>}, whose folders must exist. */
    public List<ResourceFolder> extraFiles(List<Resource> resources) {
        for (Resource resource : resources) {
            if (resource.getDirectory() == null || !Files.isDirectory(folders.resolve(resource.getDirectory()))) {
                throw new BuildException("Each of <extraFiles> needs a <directory> that is a folder, and "
                        + Objects.requireNonNullElse(resource.getDirectory(), "one has none, or it") + " is not one.");
            }
        }
        return resourceFolders(resources);
    }

    @Override
    public Optional<String> property(String name) {
        return filtering().valueOf(name);
    }

    @Override
    public Optional<String> declaredValue(String name) {
        String value = maven.session().getUserProperties().getProperty(name);
        for (MavenProject each = project; value == null && each != null; each = each.getParent()) {
            value = each.getOriginalModel().getProperties().getProperty(name);
        }
        return Optional.ofNullable(value);
    }

    @Override
    public Settings sharedTests() {
        return Settings.builder()
                .add(options(pom.ofTests("testCompilerArgs")))
                .sourceDirectories(testFolders(pom.ofTests("testSourceDirectories")))
                .excludes(pom.ofTests("testExcludes"))
                .defines(pom.ofTests("testDefines").stream().map(Define::parse).toList())
                .build();
    }

    /** The tests as the lifecycle's own execution has them. */
    public TestSources usualTests() {
        return new TestSources(
                sharedTests()
                        .plus(Settings.builder().units(pom.ofTests("testUnits")).build()),
                pom.ofTests("runnerUnits"),
                true,
                Stream.concat(pom.ofTests("testProgram").stream(), pom.ofTests("testPrograms").stream())
                        .distinct()
                        .toList(),
                Map.of());
    }

    /** Where those run. */
    public Path usualTestFolder() {
        return pom.ofTests("workingDirectory").stream()
                .findFirst()
                .map(folders::resolve)
                .orElse(folders.root());
    }

    @Override
    public void prepareForOtherPlugins(BuildLog log) throws IOException {
        Configuration general = configuration.general();
        if (configuration.distribution(general).hasSources()) {
            List<String> own = general.list(Setting.SOURCE_DIRECTORIES);
            List<String> tests = pom.ofTests("testSourceDirectories");
            roots.announce(
                    Stream.concat(
                                    own.isEmpty() ? Stream.of(ModuleFolders.SOURCES) : own.stream(),
                                    general.platforms().stream()
                                            .flatMap(platform -> platform.list(Setting.SOURCE_DIRECTORIES).stream()))
                            .map(folders::resolve)
                            .toList(),
                    (tests.isEmpty() ? List.of(ModuleFolders.TESTS) : tests)
                            .stream().map(folders::resolve).toList());
        }
        platformArchives().provideTools(() -> targets.host(general), log);
    }

    @Override
    public ResolvedDependencies dependencies() {
        if (dependencies == null) {
            dependencies = new ProjectDependencies(graph());
        }
        return dependencies;
    }

    public PlatformArchives platformArchives() {
        return new PlatformArchives(graph());
    }

    private DependencyGraph graph() {
        return new DependencyGraph(maven.session(), project, maven.repositories(), maven.resolver());
    }

    @Override
    public Dependents dependents() {
        return new ReactorDependents(maven.session(), project, maven.execution());
    }

    @Override
    public void setArtifact(Path jar) {
        project.getArtifact().setFile(jar.toFile());
    }

    @Override
    public void attach(String extension, String classifier, Path archive) {
        maven.helper().attachArtifact(project, extension, classifier, archive.toFile());
    }

    private ModuleReader reader() {
        return new ModuleReader(
                coordinates(),
                configuration,
                new SpecReader(folders, roots.added(), roots.addedForTests(), inputs()),
                targets);
    }

    /** The folders that any execution names in a parameter, and the default one. */
    private List<Path> named(String parameter, boolean list, String byDefault) {
        return Stream.concat(Stream.of(byDefault), pom.everywhere(parameter, list).stream())
                .map(folders::resolve)
                .toList();
    }

    private List<ResourceFolder> resourceFolders(List<Resource> resources) {
        StockPlugin stock = new StockPlugin(maven.session(), project, "resources");
        Set<String> unfiltered = new HashSet<>(ResourceFolder.IMAGES);
        stock.values("nonFilteredFileExtensions")
                .forEach(extension -> unfiltered.add("." + extension.toLowerCase(Locale.ROOT)));
        boolean defaultExcludes =
                stock.value("addDefaultExcludes").map(Boolean::parseBoolean).orElse(true);
        return resources.stream()
                .map(resource -> new ResourceFolder(
                        folders.resolve(resource.getDirectory()),
                        resource.getIncludes(),
                        resource.getExcludes(),
                        Objects.requireNonNullElse(resource.getTargetPath(), ""),
                        resource.isFiltering()
                                ? Optional.of(text -> filtering().applyToResource(text))
                                : Optional.empty(),
                        unfiltered,
                        defaultExcludes))
                .toList();
    }

    private Filtering filtering() {
        if (filtering == null) {
            filtering = new Filtering(maven.session(), project, inputs());
        }
        return filtering;
    }
}
