package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.maven.Examples;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectArtifacts;
import dev.fpcmaven.maven.Staging;
import dev.fpcmaven.maven.project.PlatformConfiguration;
import dev.fpcmaven.maven.reactor.Reactor;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.shipping.SourceDistribution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProjectHelper;

/** Writes and attaches archives for people who do not use Maven: what fpc:stage installs, the sources, the examples. */
@Mojo(
        name = "dist",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class DistMojo extends ModuleMojo {
    /** Which archives to write: any of bin, src and examples. */
    @Parameter(property = "fpc.archives", defaultValue = "bin,src,examples")
    private List<String> archives;

    /** The formats of each: zip, tar.gz or both. */
    @Parameter(property = "fpc.formats", defaultValue = "zip,tar.gz")
    private List<String> formats;

    /** More files for the bin archive. Each is written as a resource is, with a targetPath from the archive's folder. */
    @Parameter
    private List<Resource> extraFiles = List.of();

    /** The folder with the examples. */
    @Parameter(defaultValue = Examples.DEFAULT_FOLDER)
    private String examplesDirectory;

    /** How a library is published. With units, which is closed source, there is no src archive. */
    @Parameter(property = "fpc.distribution", defaultValue = "source")
    private String distribution;

    @Inject
    private MavenProjectHelper projectHelper;

    @Override
    void execute(PascalModule module) throws IOException {
        List<String> kinds = chosen("archives", archives, "bin", "src", "examples");
        List<String> extensions = chosen("formats", formats, "zip", "tar.gz");
        ProjectArtifacts artifacts = new ProjectArtifacts(module, projectHelper);
        Path examples = module.folders().resolve(examplesDirectory);
        new Reactor(module).serveDependents();
        if (kinds.contains("bin")) {
            for (Toolset toolset : module.toolsets()) {
                artifacts.attachInFolder(
                        toolset.target() + "-bin",
                        extensions,
                        new Staging(module, extraFiles, splitsDebugSymbols()).files(toolset));
            }
        }
        if (kinds.contains("src") && Distribution.parse(distribution).hasSources()) {
            List<Path> folders = new ArrayList<>(List.of(examples));
            Stream.concat(module.project().getResources().stream(), extraFiles.stream())
                    .flatMap(resource -> Stream.ofNullable(resource.getDirectory()))
                    .map(module.folders()::resolve)
                    .filter(folder -> folder.startsWith(module.folders().root())
                            && !folder.equals(module.folders().root()))
                    .forEach(folders::add);
            artifacts.attachInFolder(
                    "src", extensions, SourceDistribution.of(module.spec(), folders, module.buildDirectory()));
        }
        if (kinds.contains("examples")) {
            artifacts.attachInFolder(
                    "examples", extensions, SourceDistribution.ofFolder(examples, module.buildDirectory()));
        }
    }

    private static List<String> chosen(String element, List<String> given, String... allowed) {
        List<String> names = PlatformConfiguration.given(given).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (names.isEmpty() || !List.of(allowed).containsAll(names)) {
            throw new BuildException(
                    "<" + element + "> is " + given + ". It takes any of " + String.join(", ", allowed) + ".");
        }
        return names;
    }
}
