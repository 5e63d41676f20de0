package dev.fpcmaven.maven.repository;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.module.build.BuildSession;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The artifacts that Maven has resolved for a project, as dependencies to build. */
public final class ProjectDependencies implements ResolvedDependencies {
    private static final Map<String, Scope> SCOPES = Map.of(
            "compile",
            Scope.COMPILE,
            "provided",
            Scope.PROVIDED,
            "system",
            Scope.PROVIDED,
            "runtime",
            Scope.RUNTIME,
            "test",
            Scope.TEST);

    private final DependencyGraph graph;
    private final MavenProject project;
    private final BuildSession run;
    private @Nullable Collection<Artifact> artifacts;

    public ProjectDependencies(DependencyGraph graph) {
        this.graph = graph;
        this.project = graph.project();
        this.run = Sessions.of(graph.session());
    }

    @Override
    public List<Dependency> main() {
        return inScopes(scope -> scope != Scope.TEST);
    }

    @Override
    public List<Dependency> testOnly() {
        return inScopes(scope -> scope == Scope.TEST);
    }

    @Override
    public List<Coordinates> declared() {
        return project.getDependencies().stream()
                .map(each ->
                        new Coordinates(each.getGroupId(), each.getArtifactId(), String.valueOf(each.getVersion())))
                .toList();
    }

    @Override
    public Optional<String> locate(UnitName unit) {
        return new MissingUnits(graph.session(), project).locate(unit, testsAreResolved());
    }

    /** A program has all that it needs, so its dependencies must neither come along nor take part in choosing versions. */
    static Collection<Artifact> withoutWhatToolsBring(
            DependencyGraph graph,
            Predicate<org.eclipse.aether.graph.Dependency> wanted,
            Collection<Artifact> resolved) {
        Set<String> tools = new HashSet<>();
        Collection<Artifact> artifacts = resolved;
        while (tools.addAll(toolsWithDependencies(graph, artifacts))) {
            artifacts = graph.resolve(wanted, Set.copyOf(tools));
        }
        return artifacts;
    }

    static boolean isPlainJar(Artifact artifact) {
        return !artifact.hasClassifier()
                && "jar".equals(artifact.getArtifactHandler().getExtension());
    }

    static boolean isTestJar(Artifact artifact) {
        return "tests".equals(artifact.getClassifier())
                && "jar".equals(artifact.getArtifactHandler().getExtension());
    }

    /** Empty unless it is a jar of ours. */
    static Optional<Descriptor> descriptorOf(Artifact artifact) {
        if (artifact.getFile() == null
                || !artifact.getFile().isFile()
                || !"jar".equals(artifact.getArtifactHandler().getExtension())) {
            return Optional.empty();
        }
        Path jar = artifact.getFile().toPath();
        String name = DependencyGraph.coordinatesOf(artifact).toString();
        try {
            return Descriptor.isIn(jar, name)
                    ? Optional.of(Descriptor.of(jar, FileTrees.parent(jar), name))
                    : Optional.empty();
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    private static List<String> toolsWithDependencies(DependencyGraph graph, Collection<Artifact> artifacts) {
        Set<String> leading = new HashSet<>();
        artifacts.forEach(artifact ->
                through(artifact).forEach(above -> leading.add(above.groupId() + ":" + above.artifactId())));
        List<String> tools = new ArrayList<>();
        for (MavenProject sibling : graph.session().getProjects()) {
            String key = sibling.getGroupId() + ":" + sibling.getArtifactId();
            if (leading.remove(key) && Projects.isProgram(sibling)) {
                tools.add(key);
            }
        }
        for (Artifact artifact : artifacts) {
            if (isPlainJar(artifact)
                    && leading.contains(DependencyGraph.keyOf(artifact))
                    && descriptorOf(artifact)
                            .filter(descriptor -> descriptor.packaging() == Packaging.PROGRAM)
                            .isPresent()) {
                tools.add(DependencyGraph.keyOf(artifact));
            }
        }
        return tools;
    }

    private static List<Coordinates> through(Artifact artifact) {
        List<String> trail = Objects.requireNonNullElse(artifact.getDependencyTrail(), List.of());
        return trail.stream()
                .limit(Math.max(0, trail.size() - 1))
                .skip(1)
                .map(id -> id.split(":", -1))
                .map(parts -> new Coordinates(parts[0], parts[1], parts[parts.length - 1]))
                .toList();
    }

    private boolean testsAreResolved() {
        return project.getArtifacts().stream().anyMatch(artifact -> Artifact.SCOPE_TEST.equals(artifact.getScope()));
    }

    private List<Dependency> inScopes(Predicate<Scope> wanted) {
        if (artifacts == null) {
            boolean tests = testsAreResolved();
            artifacts = withoutWhatToolsBring(
                    graph,
                    dependency -> tests || !Artifact.SCOPE_TEST.equals(dependency.getScope()),
                    project.getArtifacts());
        }
        List<Dependency> dependencies = new ArrayList<>();
        for (Artifact artifact : artifacts) {
            Scope scope = SCOPES.getOrDefault(String.valueOf(artifact.getScope()), Scope.COMPILE);
            if (wanted.test(scope) && (isPlainJar(artifact) || isTestJar(artifact))) {
                dependency(artifact, scope).ifPresent(dependencies::add);
            }
        }
        return dependencies;
    }

    private Optional<Dependency> dependency(Artifact artifact, Scope scope) {
        Coordinates module = DependencyGraph.coordinatesOf(artifact);
        Coordinates coordinates = isTestJar(artifact)
                ? new Coordinates(module.groupId(), module.artifactId() + Dependency.TEST_JAR, module.version())
                : module;
        Optional<BuiltModule> built = isTestJar(artifact)
                ? run.progressOf(module).tests()
                : run.progressOf(module).built();
        if (built.isPresent()) {
            return Optional.of(new Dependency.Sibling(coordinates, through(artifact), scope, built.get()));
        }
        if (artifact.getFile() != null && artifact.getFile().isFile()) {
            return Optional.of(new Dependency.Packed(
                    coordinates,
                    through(artifact),
                    scope,
                    artifact.getFile().toPath(),
                    new ResolvedAttachments(graph, artifact)));
        }
        if (graph.sibling(module)
                .flatMap(sibling -> Packaging.of(sibling.getPackaging()))
                .isPresent()) {
            throw new BuildException(
                    "The module " + module
                            + " has not been compiled in this run, or was with another version of fpc-maven-plugin. Put 'compile' first on the command line, and use one version in all modules.");
        }
        return Optional.empty();
    }
}
