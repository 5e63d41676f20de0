package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.PublishCompilerGoal;
import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.compiler.MavenInstallation;
import dev.fpcmaven.maven.repository.CompilerDeployment;
import dev.fpcmaven.model.BuildLog;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.impl.RepositoryConnectorProvider;

/**
 * Packs the installed compiler with its units, helper tools, sources and licence texts, and installs that in the local
 * repository. Given a repository, it deploys it too. It needs no POM.
 */
@Mojo(
        name = "publish-compiler",
        requiresProject = false,
        aggregator = true,
        requiresDirectInvocation = true,
        threadSafe = true)
public final class PublishCompilerMojo extends AbstractMojo {
    /** The coordinates to give it, as in -Dfpc.compiler=com.example:fpc:3.2.2. This kind of machine is the classifier. */
    @Parameter(property = "fpc.compiler")
    private String compiler;

    /** The repository to deploy to, as id::url. The id is that of a server in your settings. */
    @Parameter(property = "altDeploymentRepository")
    private String altDeploymentRepository;

    /** The compiler to pack, by name or path. */
    @Parameter(property = "fpc.executable")
    private String executable;

    /** The folder with its sources. The default is near the compiler, or Debian's /usr/share/fpcsrc. */
    @Parameter(property = "fpc.compilerSources")
    private String compilerSources;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Inject
    private PlexusContainer container;

    @Inject
    private RepositorySystem repositories;

    @Inject
    private RepositoryConnectorProvider connectors;

    @Override
    public void execute() throws MojoFailureException {
        BuildLog log = Reporting.logOf(getLog());
        Reporting.run(() -> new PublishCompilerGoal(
                        Path.of(session.getExecutionRootDirectory()).toAbsolutePath(),
                        given(compiler),
                        given(compilerSources),
                        new MavenInstallation(session, container, given(executable), plugin.getVersion()),
                        new CompilerDeployment(session, repositories, connectors, given(altDeploymentRepository), log),
                        log)
                .run());
    }
}
