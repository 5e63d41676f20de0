package dev.fpcmaven.maven.repository;

import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Says where a unit is that a module cannot see, or where it may be. */
record MissingUnits(MavenSession session, MavenProject project) {
    Optional<String> locate(UnitName unit, boolean testsAreResolved) {
        List<String> passedOver = project.getArtifacts().stream()
                .flatMap(artifact -> whyPassedOver(artifact).stream())
                .toList();
        Optional<String> others = Optional.of(
                        "These dependencies were passed over:\n  " + String.join("\n  ", passedOver))
                .filter(any -> !passedOver.isEmpty());
        Optional<String> place = placeOf(unit, testsAreResolved);
        return others.map(text ->
                        place.orElse("Unit " + unit + " is not in this module's sources or in its Pascal dependencies.")
                                + "\n" + text)
                .or(() -> place);
    }

    private Optional<String> placeOf(UnitName unit, boolean testsAreResolved) {
        List<org.apache.maven.model.Dependency> testScoped = project.getDependencies().stream()
                .filter(dependency -> Artifact.SCOPE_TEST.equals(dependency.getScope()))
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
        return testScoped.isEmpty() || testsAreResolved
                ? Optional.empty()
                : Optional.of("Unit " + unit
                        + " is not in this module's sources or in the dependencies that main code can use. Those of the test scope are not among them ("
                        + testScoped.stream()
                                .map(dependency -> dependency.getGroupId() + ":" + dependency.getArtifactId())
                                .collect(Collectors.joining(", "))
                        + "). Add the <dependency> that has it to pom.xml, without a <scope>.");
    }

    private Optional<String> whyPassedOver(Artifact artifact) {
        if (ProjectDependencies.isTestJar(artifact)) {
            boolean pascal = Sessions.of(session)
                            .progressOf(DependencyGraph.coordinatesOf(artifact))
                            .built()
                            .isPresent()
                    || ProjectDependencies.descriptorOf(artifact).isPresent();
            return pascal
                    ? Optional.empty()
                    : Optional.of(
                            artifact.getId()
                                    + ", a test-jar without Pascal. Its module must make it with the goal test-jar of fpc-maven-plugin.");
        }
        return ProjectDependencies.isPlainJar(artifact)
                ? Optional.empty()
                : Optional.of(artifact.getId() + ", for its " + (artifact.hasClassifier() ? "<classifier>" : "<type>")
                        + ". A Pascal library is named with neither.");
    }

    private boolean hasUnit(MavenProject other, UnitName unit) {
        if (!Packaging.LIBRARY.toString().equals(other.getPackaging())) {
            return false;
        }
        ModuleFolders folders = Projects.foldersOf(other);
        ModuleSpec spec = Sessions.progressOf(session, other)
                .built()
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
}
