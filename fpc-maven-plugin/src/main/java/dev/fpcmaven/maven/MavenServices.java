package dev.fpcmaven.maven;

import dev.fpcmaven.toolchain.ToolchainStore;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProjectHelper;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystem;

/** The parts of Maven that a goal on a module works with. */
public record MavenServices(
        MavenSession session,
        MojoExecution execution,
        PlexusContainer container,
        RepositorySystem repositories,
        ProjectDependenciesResolver resolver,
        MavenProjectHelper helper,
        ToolchainStore toolchains) {}
