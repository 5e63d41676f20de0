package dev.fpcmaven.mojo;

import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.GoalRunner;
import dev.fpcmaven.maven.MavenServices;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.project.ApplicationConfiguration;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.maven.project.UpstreamConfiguration;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.io.File;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystem;

/** A goal that builds a module, with the parameters that say how to go about it. */
abstract class ModuleMojo extends SettingsMojo {
    /**
     * The version information, icon, manifest and data files that go into each program with a $R *.res directive.
     *
     * <pre>{@code
     * <application>
     *   <icon>art/shop.ico</icon>
     *   <versionStrings>
     *     <CompanyName>Example Ltd</CompanyName>
     *   </versionStrings>
     * </application>
     * }</pre>
     */
    @Parameter
    private ApplicationConfiguration application;

    /** Sources to fetch: a <code>git</code> URL with a <code>commit</code> and perhaps its <code>tag</code>, or the
     * <code>url</code> of an archive with its <code>sha256</code>. The paths in the plugin's configuration then start from their top.
     *
     * <pre>{@code
     * <upstream>
     *   <git>https://example.com/money.git</git>
     *   <commit>0f4c5d1e8a7b6c5d4e3f2a1b0c9d8e7f6a5b4c3d</commit>
     * </upstream>
     * }</pre>
     */
    @Parameter
    private UpstreamConfiguration upstream;

    /** Compile everything, whatever is up to date or in the cache. The default is true only while a release is deployed. */
    @Parameter(property = "fpc.force")
    private Boolean force;

    /**
     * Build each program as <code>fpc -B</code> does: in one compiler process, from the sources of all that it uses. That is slower.
     * The build does it by itself if the compiler crashes, or is a version that the plugin does not know.
     */
    @Parameter(property = "fpc.oneProcess", defaultValue = "false")
    private boolean oneProcess;

    /** Print the compiler's commands instead of running them. */
    @Parameter(property = "fpc.dryRun", defaultValue = "false")
    private boolean dryRun;

    /** How many compilers may run at once in the whole Maven run. The default is the number of processors. */
    @Parameter(property = "fpc.threads")
    private Integer threads;

    /**
     * How many megabytes the compilers that run at once may take together, as estimated from the sources. The default is three
     * quarters of the memory of the machine or its container, less what Maven has.
     */
    @Parameter(property = "fpc.memory")
    private Integer memory;

    /** Whether compiled units are kept in, and taken from, the machine's cache. */
    @Parameter(property = "fpc.cache", defaultValue = "true")
    private boolean cache;

    /** Where the cache is. */
    @Parameter(property = "fpc.cacheDirectory", defaultValue = "${user.home}/.m2/fpc-cache")
    private File cacheDirectory;

    /** The cache's size limit in megabytes. Past it, what has gone unused for longest is removed. */
    @Parameter(property = "fpc.cacheSize", defaultValue = "4096")
    private long cacheSize;

    /** Do nothing. */
    @Parameter(property = "fpc.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Inject
    private PlexusContainer container;

    @Inject
    private ProjectDependenciesResolver resolver;

    @Inject
    private RepositorySystem repositories;

    @Inject
    private MavenProjectHelper helper;

    @Inject
    private BuildPluginManager plugins;

    /** The goal, with this Mojo's own parameters. */
    abstract Goal goal(MavenModule module);

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip || Packaging.of(project.getPackaging()).isEmpty()) {
            getLog().info(
                            skip
                                    ? "Skipped"
                                    : "Skipped: the packaging " + project.getPackaging() + " is not a Pascal one");
            return;
        }
        if (Sessions.handedOver(session, execution, plugins)) {
            return;
        }
        Reporting.run(() -> {
            BuildLog log = Reporting.logOf(getLog());
            BuildSession shared = Sessions.of(session);
            BuildEngine engine = shared.engine(
                    cache ? Optional.of(cacheDirectory.toPath()) : Optional.empty(),
                    cacheSize,
                    threads == null ? Runtime.getRuntime().availableProcessors() : threads,
                    Optional.ofNullable(memory));
            ToolchainStore toolchains = new ToolchainStore(
                    engine.cache(),
                    Optional.of(Projects.foldersOf(session.getTopLevelProject())
                            .work()
                            .resolve("toolchains")),
                    log);
            MavenModule module = new MavenModule(
                    project,
                    new MavenServices(session, execution, container, repositories, resolver, helper, toolchains),
                    Optional.ofNullable(application),
                    Optional.ofNullable(upstream),
                    shared.options(
                            force == null ? Projects.isBeingReleased(project, session) : force, dryRun, oneProcess));
            new GoalRunner(module, shared, new ToolchainContext(toolchains, engine, log), dryRun).run(goal(module));
        });
    }
}
