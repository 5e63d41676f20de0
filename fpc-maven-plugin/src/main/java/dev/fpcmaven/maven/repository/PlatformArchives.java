package dev.fpcmaven.maven.repository;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Fetches dependencies' zips outside a build of them: ahead of an offline build, and for the programs that other plugins run. */
public record PlatformArchives(DependencyGraph graph) {
    private static final Pattern TOOL = Pattern.compile("\\$\\{fpc\\.bin\\.([\\w.-]+)}");

    /** The target that this machine runs, which takes the compiler to tell. */
    public interface Host {
        Target target() throws IOException;
    }

    /** Every zip that a build with these toolsets may ask for. Modules of this run are left to it. */
    public void fetchAll(List<Toolset> toolsets, BuildLog log) throws IOException {
        for (Artifact artifact : ProjectDependencies.withoutWhatToolsBring(
                graph, this::isFromElsewhere, graph.resolve(this::isFromElsewhere, Set.of()))) {
            Optional<Descriptor> descriptor =
                    artifact.hasClassifier() ? Optional.empty() : ProjectDependencies.descriptorOf(artifact);
            ResolvedAttachments attachments = new ResolvedAttachments(graph, artifact);
            for (String classifier : toolsets.stream()
                    .flatMap(toolset -> descriptor.flatMap(pascal -> classifierOf(pascal, toolset)).stream())
                    .distinct()
                    .toList()) {
                String name = "the " + classifier + " archive of " + DependencyGraph.coordinatesOf(artifact);
                if (attachments.zip(classifier).isPresent()) {
                    log.info("Resolved " + name);
                } else if (descriptor.orElseThrow().packaging() == Packaging.PROGRAM
                        || descriptor.orElseThrow().distribution() == Distribution.BOTH) {
                    log.info("Not published: " + name);
                } else {
                    throw new BuildException(attachments
                            .explainAbsence(classifier)
                            .orElse("The build needs " + name + ", which is not published."));
                }
            }
        }
    }

    /** Gives each {@code fpc.bin.<artifactId>} that the POM mentions its value, if no module of this run has. */
    public void provideTools(Host host, BuildLog log) throws IOException {
        MavenProject project = graph.project();
        for (String name : mentionedTools()) {
            Optional<Artifact> tool = graph
                    .resolve(
                            dependency ->
                                    dependency.getArtifact().getArtifactId().equals(name)
                                            && isFromElsewhere(dependency),
                            Set.of())
                    .stream()
                    .filter(artifact -> artifact.getArtifactId().equals(name))
                    .findFirst();
            if (tool.isEmpty()) {
                log.warn(
                        "${fpc.bin." + name
                                + "} has no value. It needs a <dependency> on that program, built for this machine: give its module <target>host</target>, and run at least the phase compile");
                continue;
            }
            Coordinates coordinates = DependencyGraph.coordinatesOf(tool.get());
            String classifier = host.target().toString();
            ResolvedAttachments attachments = new ResolvedAttachments(graph, tool.get());
            Path zip = attachments
                    .zip(classifier)
                    .orElseThrow(() -> new BuildException(attachments
                            .explainAbsence(classifier)
                            .orElse(coordinates + " has no program for " + classifier + ", and this build runs it.")));
            Path folder = Projects.foldersOf(project).work().resolve("tools/" + name);
            try (ExclusiveLock lock = ExclusiveLock.acquire(folder.resolveSibling(name + ".lock"), () -> {})) {
                Archive.unpack(zip, folder, coordinates.toString());
            }
            project.getProperties().setProperty("fpc.bin." + name, folder.toString());
        }
    }

    private Set<String> mentionedTools() {
        MavenProject project = graph.project();
        Set<String> names = new TreeSet<>();
        for (Plugin plugin : project.getDependencies().isEmpty() ? List.<Plugin>of() : project.getBuildPlugins()) {
            addMentions(plugin.getConfiguration(), names);
            plugin.getExecutions().forEach(execution -> addMentions(execution.getConfiguration(), names));
        }
        names.removeIf(name -> project.getProperties().containsKey("fpc.bin." + name));
        return names;
    }

    private static void addMentions(@Nullable Object configuration, Set<String> names) {
        if (configuration instanceof Xpp3Dom element) {
            for (Matcher tool = TOOL.matcher(String.valueOf(element.getValue())); tool.find(); ) {
                names.add(tool.group(1));
            }
            for (Xpp3Dom child : element.getChildren()) {
                addMentions(child, names);
            }
        }
    }

    private boolean isFromElsewhere(org.eclipse.aether.graph.Dependency dependency) {
        var artifact = dependency.getArtifact();
        return graph.sibling(
                        new Coordinates(artifact.getGroupId(), artifact.getArtifactId(), artifact.getBaseVersion()))
                .isEmpty();
    }

    private static Optional<String> classifierOf(Descriptor descriptor, Toolset toolset) {
        return switch (descriptor.packaging()) {
            case PROGRAM -> Optional.of(toolset.compiler().host().toString());
            case SHARED_LIBRARY -> Optional.of(toolset.target().toString());
            case LIBRARY ->
                Optional.of(UnitsIndex.classifier(
                                toolset.target(), toolset.compiler().version()))
                        .filter(any -> descriptor.distribution().hasUnits());
        };
    }
}
