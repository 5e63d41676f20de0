package dev.fpcmaven.maven.project;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.shipping.FppkgManifest;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Developer;
import org.apache.maven.model.License;
import org.apache.maven.project.MavenProject;

/** Describes a POM's project to fppkg. */
public final class ProjectManifest {
    private ProjectManifest() {}

    public static FppkgManifest of(MavenProject project) {
        String author = joined(project.getDevelopers().stream().map(Developer::getName));
        return new FppkgManifest(
                Projects.coordinatesOf(project),
                project.getBuild().getFinalName() + "-src.zip",
                Objects.requireNonNullElse(project.getDescription(), "").strip(),
                author.isEmpty() && project.getOrganization() != null
                        ? joined(Stream.ofNullable(project.getOrganization().getName()))
                        : author,
                joined(project.getDevelopers().stream()
                        .map(Developer::getEmail)
                        .filter(Objects::nonNull)
                        .limit(1)),
                joined(project.getLicenses().stream().map(License::getName)),
                Objects.requireNonNullElse(project.getUrl(), ""),
                project.getDependencies().stream()
                        .filter(dependency -> !dependency.isOptional()
                                && !"test".equals(dependency.getScope())
                                && !"pom".equals(dependency.getType()))
                        .map(dependency -> new Coordinates(
                                dependency.getGroupId(), dependency.getArtifactId(), dependency.getVersion()))
                        .toList());
    }

    private static String joined(Stream<String> names) {
        return names.filter(Objects::nonNull).collect(Collectors.joining(", "));
    }
}
