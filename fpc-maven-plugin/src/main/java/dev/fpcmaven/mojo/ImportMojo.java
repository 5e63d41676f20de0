package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.importing.ImportContext;
import dev.fpcmaven.importing.Importer;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.maven.Failures;
import dev.fpcmaven.maven.MavenLog;
import dev.fpcmaven.maven.project.CompilerChoice;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.ToolchainManager;

/**
 * Writes a pom.xml for a Lazarus package or project, an fpmake.pp, or a folder of those or of bare sources. It needs no
 * POM, and moves and edits nothing. An fpmake.pp is a program, and is run.
 */
@Mojo(name = "import", requiresProject = false, aggregator = true, requiresDirectInvocation = true, threadSafe = true)
public final class ImportMojo extends AbstractMojo {
    /** An .lpk, an .lpi, an fpmake.pp or a folder. The default is the current folder. */
    @Parameter(property = "fpc.from", defaultValue = ".")
    private String from;

    /** The groupId for the new POM, such as com.example. */
    @Parameter(property = "groupId")
    private String groupId;

    /** Replace POMs that exist. */
    @Parameter(property = "fpc.overwrite", defaultValue = "false")
    private boolean overwrite;

    /** The compiler, by name or path. */
    @Parameter(property = "fpc.executable")
    private String executable;

    /** Lazarus's folder. The default is that of lazbuild on the PATH, or one of the usual places. */
    @Parameter(property = "fpc.lazarusDirectory")
    private String lazarusDirectory;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Inject
    private ToolchainManager toolchains;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        Failures.reporting(() -> {
            Path here = Path.of(session.getExecutionRootDirectory()).toAbsolutePath();
            Importer.Outcome outcome = Importer.run(FileTrees.resolveBlind(here, from), overwrite, context(here));
            outcome.poms().forEach(pom -> getLog().info("Wrote " + pom));
            getLog().info(
                            outcome.notes().isEmpty()
                                    ? "Everything was carried over."
                                    : "Not carried over, or worth a look:");
            outcome.notes().forEach(note -> getLog().warn("  " + note));
            String pom = FileTrees.relative(here, outcome.poms().get(0));
            getLog().info("Next: mvn " + (pom.equals("pom.xml") ? "" : "-f \"" + pom + "\" ") + "install");
        });
    }

    private ImportContext context(Path here) throws IOException {
        String group = ModuleMojo.given(groupId)
                .orElseThrow(() -> new BuildException("Pass the new POM's groupId, such as -DgroupId=com.example."));
        FpcCompiler compiler =
                new CompilerChoice(ModuleMojo.given(executable), Optional.empty()).choose(session, toolchains, here);
        Installations installations = new Installations();
        return new ImportContext(
                group,
                plugin.getVersion(),
                new Toolset(compiler, compiler.host(), BuildMode.RELEASE, List.of()),
                new BuildEngine(Optional.empty(), new ProcessBudget(1), installations),
                installations,
                LazarusInstallation.find(ModuleMojo.given(lazarusDirectory).map(here::resolve)),
                artifactId -> installedVersion(group, artifactId),
                new MavenLog(getLog()));
    }

    private Optional<String> installedVersion(String group, String artifactId) {
        Path folder = session.getRepositorySession()
                .getLocalRepository()
                .getBasedir()
                .toPath()
                .resolve(group.replace('.', '/'))
                .resolve(artifactId);
        return FileTrees.names(folder).stream()
                .filter(version ->
                        Files.isRegularFile(folder.resolve(version).resolve(artifactId + "-" + version + ".jar")))
                .max(Comparator.comparing(ComparableVersion::new));
    }
}
