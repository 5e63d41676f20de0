package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.SkippedGoal;
import dev.fpcmaven.goal.TestJarGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.archiver.MavenArchiveConfiguration;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Attaches the sources of the tests as a library, for other modules to depend on with the type test-jar. */
@Mojo(name = "test-jar", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class TestJarMojo extends ModuleMojo {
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

    /** Attach nothing, as the tests are not compiled. */
    @Parameter(property = "maven.test.skip", defaultValue = "false")
    private boolean skipTestCompilation;

    @Override
    Goal goal(MavenModule module) {
        return skipTestCompilation ? new SkippedGoal("Tests are skipped.") : new TestJarGoal(module.jars(archive));
    }
}
