package dev.fpcmaven.goal;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Execution;
import dev.fpcmaven.maven.project.ModuleConfiguration;
import dev.fpcmaven.maven.project.ModuleReader;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.maven.project.SpecReader;
import dev.fpcmaven.maven.project.TargetReader;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.DeclaredInputs;
import dev.fpcmaven.module.Dependents;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.upstream.Network;
import dev.fpcmaven.upstream.Pin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A project as one execution sees it. */
final class ProjectView implements Project, ResolvedDependencies, Dependents {
    private final ReactorRun run;
    private final TestProject project;
    private final String execution;
    private final String goal;

    ProjectView(ReactorRun run, TestProject project, String execution, String goal) {
        this.run = run;
        this.project = project;
        this.execution = execution;
        this.goal = goal;
    }

    @Override
    public Coordinates coordinates() {
        return project.coordinates();
    }

    @Override
    public ModuleFolders folders() {
        return new ModuleFolders(project.root, project.path("target"));
    }

    @Override
    public String name() {
        return coordinates().artifactId();
    }

    @Override
    public String finalName() {
        return name() + "-1";
    }

    @Override
    public PascalModule read() throws IOException {
        return reader().seenBy(project.executions.getOrDefault(execution, Execution.plain(execution)), goal);
    }

    @Override
    public PascalModule readShipped() throws IOException {
        return reader().shipped();
    }

    @Override
    public DeclaredInputs declaredInputs() throws IOException {
        return new DeclaredInputs(reader().variants(), project.allTestFolders(), List.of(), List.of(), List.of());
    }

    @Override
    public InputRecord inputs() {
        return run.inputs(project);
    }

    @Override
    public Optional<Application> application() {
        return project.application;
    }

    @Override
    public Optional<Pin> upstream() {
        return Optional.empty();
    }

    @Override
    public Network network() {
        throw new AssertionError("Nothing is to be fetched");
    }

    @Override
    public boolean includesResources() {
        return project.properties.containsKey("includeResources");
    }

    @Override
    public Optional<String> packageUnit() {
        return Optional.ofNullable(project.properties.get("packageUnit"));
    }

    @Override
    public List<Path> sourceFolders() {
        return List.of(project.path(ModuleFolders.SOURCES));
    }

    @Override
    public void addSourceRoot(Path folder) {
        run.addedRoots.put(project, List.of(folder));
    }

    @Override
    public List<ResourceFolder> resources() {
        UnaryOperator<String> filter = text -> Pattern.compile("\\$\\{(.*?)}")
                .matcher(text)
                .replaceAll(name -> property(name.group(1)).orElseThrow());
        return List.of(
                new ResourceFolder(project.path("src/main/resources"), List.of(), List.of(), "", Optional.of(filter)));
    }

    @Override
    public List<ResourceFolder> testResources() {
        return List.of();
    }

    @Override
    public Optional<String> property(String name) {
        return Optional.ofNullable(run.properties.getOrDefault(name, project.properties.get(name)));
    }

    @Override
    public Optional<String> declaredValue(String name) {
        return property(name);
    }

    @Override
    public Settings sharedTests() {
        return Settings.builder().sourceDirectories(project.allTestFolders()).build();
    }

    @Override
    public void prepareForOtherPlugins(BuildLog said) {}

    @Override
    public List<Coordinates> declared() {
        return main().stream().map(Dependency::coordinates).toList();
    }

    @Override
    public ResolvedDependencies dependencies() {
        return this;
    }

    @Override
    public Dependents dependents() {
        return this;
    }

    @Override
    public void setArtifact(Path jar) {
        run.archives(project).put(".jar", jar);
    }

    @Override
    public void attach(String extension, String classifier, Path archive) {
        run.archives(project).put("-" + classifier + "." + extension, archive);
    }

    @Override
    public List<Dependency> main() {
        Stream<Dependency> siblings = project.siblings.stream()
                .map(sibling -> new Dependency.Sibling(
                        sibling.coordinates(),
                        List.of(),
                        project.scopes.getOrDefault(sibling, Scope.COMPILE),
                        run.session.progressOf(sibling.coordinates()).built().orElseThrow()));
        return Stream.concat(siblings, project.artifacts.stream()).toList();
    }

    @Override
    public List<Dependency> testOnly() {
        return List.of();
    }

    @Override
    public Optional<String> locate(UnitName unit) {
        return Optional.empty();
    }

    @Override
    public boolean exist() {
        return false;
    }

    @Override
    public boolean includeProgram() {
        return false;
    }

    @Override
    public boolean areWaiting() {
        return false;
    }

    @Override
    public void offer() {}

    @Override
    public void announce(Path binaries) {}

    private ModuleReader reader() {
        Configuration inherited = run.options
                .with(Setting.OUTPUT_TIMESTAMP, List.of("2026-01-01T00:00:00Z"))
                .withPlatforms(project.configuration.platforms());
        Map<Setting, String> stated = new EnumMap<>(Setting.class);
        for (Map.Entry<Setting, List<String>> setting :
                project.configuration.values().entrySet()) {
            inherited = inherited.with(setting.getKey(), setting.getValue());
            stated.put(setting.getKey(), "the plugin's own <configuration>");
        }
        TargetReader targets = new TargetReader(
                folders(),
                project.packaging,
                choice -> TestModule.COMPILER,
                run.session.options(run.force, false, false));
        ModuleConfiguration configuration = new ModuleConfiguration(
                inherited,
                new Execution("", Set.of(), stated, project.configuration),
                List.copyOf(project.executions.values()),
                name -> name.equals("host") ? TestModule.COMPILER.host() : Target.parse(name));
        return new ModuleReader(
                coordinates(),
                configuration,
                new SpecReader(folders(), run.addedRoots.getOrDefault(project, List.of()), List.of(), inputs()),
                targets);
    }
}
