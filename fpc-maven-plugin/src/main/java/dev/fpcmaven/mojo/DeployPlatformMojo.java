package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.repository.PlatformDeployment;
import java.io.IOException;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.impl.RepositoryConnectorProvider;

/**
 * Adds this machine's platform archives to a version that is already published, and changes nothing that is there. Run
 * it as: mvn verify fpc:deploy-platform
 */
@Mojo(name = "deploy-platform", defaultPhase = LifecyclePhase.DEPLOY, threadSafe = true)
public final class DeployPlatformMojo extends ModuleMojo {
    /** A repository as id::url, instead of the one in distributionManagement. */
    @Parameter(property = "altDeploymentRepository")
    private String altDeploymentRepository;

    /** Leave this module out, as the deploy plugin does. */
    @Parameter(property = "maven.deploy.skip", defaultValue = "false")
    private boolean skipDeploy;

    @Inject
    private RepositorySystem system;

    @Inject
    private RepositoryConnectorProvider connectors;

    @Override
    boolean appliesTo(MavenProject candidate) {
        return !skipDeploy;
    }

    @Override
    void execute(PascalModule module) throws IOException {
        new PlatformDeployment(module, system, connectors).deploy(given(altDeploymentRepository));
    }
}
