package dev.fpcmaven.maven.buildcache;

import dev.fpcmaven.maven.reactor.GoalExecutor;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;

/** Steps in before a build, and only if Apache's Maven Build Cache Extension is part of it. */
public final class BuildCacheParticipant extends AbstractMavenLifecycleParticipant {
    private static final String EXTENSION = "org.apache.maven.buildcache.CacheController";

    @SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // Set by Maven, as components.xml asks.
    private PlexusContainer container;

    @Override
    public void afterProjectsRead(MavenSession session) {
        if (container.getContainerRealm().getWorld().getRealms().stream()
                .anyMatch(realm -> realm.loadClassFromSelf(EXTENSION) != null)) {
            try {
                BuildCacheSupport.prepare(
                        session,
                        new GoalExecutor(
                                session,
                                container.lookup(LifecycleExecutor.class),
                                container.lookup(BuildPluginManager.class)));
            } catch (ComponentLookupException e) {
                throw new IllegalStateException("Every Maven has these components", e);
            }
        }
    }
}
