package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.ImportGoal;
import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.compiler.MavenInstallation;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.PlexusContainer;

/**
 * Writes a pom.xml for a project of Lazarus, fpmake, fpcmake, PMake or PasBuild, or for a folder of those or of bare sources. It needs no
 * POM, and moves and edits nothing. An fpmake.pp is a program, and is run.
 */
@Mojo(name = "import", requiresProject = false, aggregator = true, requiresDirectInvocation = true, threadSafe = true)
public final class ImportMojo extends AbstractMojo {
    /** An .lpk, .lpi, fpmake.pp, Makefile.fpc, PMake.txt or project.xml, or a folder. The default is the current folder. */
    @Parameter(property = "fpc.from", defaultValue = ".")
    private String from;

    /** The groupId for the new POM, such as com.example. */
    @Parameter(property = "groupId")
    private String groupId;

    /** Replace POMs that exist. */
    @Parameter(property = "fpc.overwrite", defaultValue = "false")
    private boolean overwrite;

    /** What to take although it would be set aside: any of demos, tools, tests and all, or paths, separated by commas. */
    @Parameter(property = "fpc.also")
    private List<String> also;

    /** Whether to compile each module in a scratch folder at the end, and say whether it builds. */
    @Parameter(property = "fpc.check", defaultValue = "true")
    private boolean check;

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
    private PlexusContainer container;

    @Override
    public void execute() throws MojoFailureException {
        Reporting.run(new ImportGoal(
                Path.of(session.getExecutionRootDirectory()).toAbsolutePath(),
                from,
                given(groupId),
                overwrite,
                given(also),
                check,
                given(lazarusDirectory),
                new MavenInstallation(session, container, given(executable), plugin.getVersion()),
                Reporting.logOf(getLog()))::run);
    }
}
