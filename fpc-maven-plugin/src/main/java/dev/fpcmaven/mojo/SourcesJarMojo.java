package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.SourcesJarGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.archiver.MavenArchiveConfiguration;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Attaches the module's sources with the classifier sources, as Maven Central asks. For closed source it holds only a note. */
@Mojo(name = "sources-jar", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class SourcesJarMojo extends ModuleMojo {
    /**
     * The jar's manifest and the like, as for Maven's jar plugin.
     *
     * <pre>{@code
     * <archive>
     *   <manifestEntries>
     *     <Built-For>Example Ltd</Built-For>
     *   </manifestEntries>
     * </archive>
     * }</pre>
     */
    @Parameter
    private MavenArchiveConfiguration archive;

    @Override
    Goal goal(MavenModule module) {
        return new SourcesJarGoal(module.jars(archive));
    }
}
