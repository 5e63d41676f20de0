package dev.fpcmaven.maven.repository;

import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;

/** The artifacts that Maven has resolved for a project, as dependencies to build. */
public final class ProjectDependencies implements ResolvedDependencies {
    private final MavenSession session;
    private final MavenProject project;
    private final RepositorySystem repositories;

    public ProjectDependencies(MavenSession session, MavenProject project, RepositorySystem repositories) {
        this.session = session;
        this.project = project;
        this.repositories = repositories;
    }

    @Override
    public List<Dependency> main() {
        return inScopes(Set.of(Artifact.SCOPE_COMPILE, Artifact.SCOPE_PROVIDED, Artifact.SCOPE_SYSTEM));
    }

    @Override
    public List<Dependency> testOnly() {
        return inScopes(Set.of(Artifact.SCOPE_TEST, Artifact.SCOPE_RUNTIME));
    }

    @Override
    public Optional<String> locate(UnitName unit) {
        List<org.apache.maven.model.Dependency> testScoped = project.getDependencies().stream()
                .filter(dependency -> Artifact.SCOPE_TEST.equals(dependency.getScope())
                        || Artifact.SCOPE_RUNTIME.equals(dependency.getScope()))
                .toList();
        for (MavenProject other : session.getAllProjects()) {
            if (!other.equals(project) && hasUnit(other, unit)) {
                boolean testOnly = testScoped.stream()
                        .anyMatch(dependency -> dependency.getGroupId().equals(other.getGroupId())
                                && dependency.getArtifactId().equals(other.getArtifactId()));
                return Optional.of("Unit " + unit + " is in the module " + Projects.coordinatesOf(other)
                        + (testOnly
                                ? ", which only tests can use. Take the <scope> off its <dependency> in pom.xml."
                                : ", which this module does not depend on. Add to pom.xml:\n<dependency><groupId>"
                                        + other.getGroupId() + "</groupId><artifactId>" + other.getArtifactId()
                                        + "</artifactId><version>" + other.getVersion() + "</version></dependency>"));
            }
        }
        return testScoped.isEmpty() || !testOnly().isEmpty()
                ? Optional.empty()
                : Optional.of("Unit " + unit
                        + " is not in this module's sources or in the dependencies that main code can use."
                        + " Those of the test or runtime scope are not among them ("
                        + testScoped.stream()
                                .map(dependency -> dependency.getGroupId() + ":" + dependency.getArtifactId())
                                .collect(Collectors.joining(", "))
                        + "). Add the <dependency> that has it to pom.xml, without a <scope>.");
    }

    private boolean hasUnit(MavenProject other, UnitName unit) {
        if (!Packaging.LIBRARY.toString().equals(other.getPackaging())) {
            return false;
        }
        ModuleFolders folders = Projects.foldersOf(other);
        ModuleSpec spec = SharedState.of(session)
                .registry()
                .built(Projects.coordinatesOf(other))
                .map(BuiltModule::spec)
                .orElseGet(() -> new ModuleSpec(
                        folders.root(),
                        Settings.builder()
                                .sourceDirectories(List.of(folders.resolve(ModuleFolders.SOURCES)))
                                .build()));
        try {
            return !SourceTree.of(spec, Target.ANY).named(unit).isEmpty();
        } catch (IOException e) {
            return false;
        }
    }

    private List<Dependency> inScopes(Set<String> scopes) {
        List<Dependency> dependencies = new ArrayList<>();
        for (Artifact artifact : project.getArtifacts()) {
            if (scopes.contains(artifact.getScope())
                    && !artifact.hasClassifier()
                    && "jar".equals(artifact.getArtifactHandler().getExtension())) {
                dependency(artifact).ifPresent(dependencies::add);
            }
        }
        return dependencies;
    }

    private Optional<Dependency> dependency(Artifact artifact) {
        Coordinates coordinates =
                new Coordinates(artifact.getGroupId(), artifact.getArtifactId(), artifact.getBaseVersion());
        List<String> trail = Objects.requireNonNullElse(artifact.getDependencyTrail(), List.of());
        List<Coordinates> through = trail.stream()
                .limit(Math.max(0, trail.size() - 1))
                .skip(1)
                .map(id -> id.split(":", -1))
                .map(parts -> new Coordinates(parts[0], parts[1], parts[parts.length - 1]))
                .toList();
        Optional<BuiltModule> built = SharedState.of(session).registry().built(coordinates);
        if (built.isPresent()) {
            return Optional.of(new Dependency.Sibling(coordinates, through, built.get()));
        }
        Optional<MavenProject> sibling = session.getProjects().stream()
                .filter(other -> Projects.coordinatesOf(other).equals(coordinates))
                .findFirst();
        if (artifact.getFile() != null && artifact.getFile().isFile()) {
            Dependency.Attachments attachments =
                    new ResolvedAttachments(session, project, repositories, artifact, sibling);
            return Optional.of(new Dependency.Packed(
                    coordinates, through, artifact.getFile().toPath(), attachments));
        }
        if (sibling.isPresent() && Packaging.of(sibling.get().getPackaging()).isPresent()) {
            throw new BuildException(
                    "The module " + coordinates + " has not been compiled in this run, or was with another"
                            + " version of fpc-maven-plugin. Put 'compile' first on the command line, and use one version in all modules.");
        }
        return Optional.empty();
    }
}
