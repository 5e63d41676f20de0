package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.DeployPlatformGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.maven.repository.DeployDestination;
import dev.fpcmaven.maven.repository.PlatformDeployment;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.eclipse.aether.impl.RepositoryConnectorProvider;

/**
 * Adds this machine's platform archives to a version that is already published, and changes nothing that is there. It goes where the deploy plugin's settings say.
 * Run
 * it as: mvn verify fpc:deploy-platform
 */
@Mojo(name = "deploy-platform", defaultPhase = LifecyclePhase.DEPLOY, threadSafe = true)
public final class DeployPlatformMojo extends ModuleMojo {
    /**
     * A repository as id::url, instead of the one in distributionManagement. The id is that of a server in your
     * settings.
     *
     * <pre>{@code
     * <altDeploymentRepository>nexus::https://nexus.example.com/repository/releases</altDeploymentRepository>
     * }</pre>
     */
    @Parameter(property = "altDeploymentRepository")
    private String altDeploymentRepository;

    /** Leave this module out, as the deploy plugin does. */
    @Parameter(property = "maven.deploy.skip", defaultValue = "false")
    private boolean skipDeploy;

    @Inject
    private RepositoryConnectorProvider connectors;

    @Override
    Goal goal(MavenModule module) {
        return new DeployPlatformGoal(
                new PlatformDeployment(
                        new DeployDestination(
                                module.maven().session(), module.mavenProject(), given(altDeploymentRepository)),
                        module.maven().repositories(),
                        connectors,
                        Reporting.logOf(getLog())),
                skipDeploy);
    }
}
