package dev.fpcmaven.maven.repository;

import dev.fpcmaven.maven.StockPlugin;
import dev.fpcmaven.model.BuildException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.repository.RemoteRepository;

/**
 * Where {@code mvn deploy} would publish a project, and whether it would.
 *
 * @param alternative a repository as {@code id::url} that our own goal was given
 */
public record DeployDestination(MavenSession session, MavenProject project, Optional<String> alternative) {
    public boolean isSkipped() {
        String skip = deploy().value("skip", "maven.deploy.skip").orElse("false");
        return deploy().isUnbound()
                || Boolean.parseBoolean(skip)
                || skip.equals(isSnapshot() ? "snapshots" : "releases");
    }

    /** How often to try an upload. */
    int attempts() {
        String count = deploy().value("retryFailedDeploymentCount", "retryFailedDeploymentCount")
                .orElse("1");
        return count.matches("\\d{1,9}") ? Math.max(1, Math.min(10, Integer.parseInt(count))) : 1;
    }

    RemoteRepository repository() {
        requireOnline(session);
        String ofItsKind = isSnapshot() ? "altSnapshotDeploymentRepository" : "altReleaseDeploymentRepository";
        Optional<String> named = deploy().value(ofItsKind, ofItsKind)
                .or(() -> deploy().value("altDeploymentRepository"))
                .or(() -> alternative);
        if (named.isPresent()) {
            return parse(named.get());
        }
        if (project.getDistributionManagementArtifactRepository() == null) {
            throw new BuildException(
                    "There is no repository to deploy to. Add <distributionManagement> to pom.xml, or pass -DaltDeploymentRepository=id::url.");
        }
        return RepositoryUtils.toRepo(project.getDistributionManagementArtifactRepository());
    }

    static void requireOnline(MavenSession session) {
        if (session.isOffline()) {
            throw new BuildException("Nothing can be deployed while Maven is offline.");
        }
    }

    static RemoteRepository parse(String alternative) {
        Matcher parts = Pattern.compile("(.+?)::(?:default::)?(.+)").matcher(alternative);
        if (!parts.matches()) {
            throw new BuildException("The alternative repository is '" + alternative + "'. Write it as id::url.");
        }
        return new RemoteRepository.Builder(
                        parts.group(1).strip(), "default", parts.group(2).strip())
                .build();
    }

    private boolean isSnapshot() {
        return project.getArtifact().isSnapshot();
    }

    private StockPlugin deploy() {
        return new StockPlugin(session, project, "deploy");
    }
}
