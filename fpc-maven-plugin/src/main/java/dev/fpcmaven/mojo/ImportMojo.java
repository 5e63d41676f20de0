package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.ImportGoal;
import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.compiler.MavenInstallation;
import dev.fpcmaven.maven.repository.MavenRepositories;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystem;

/** Writes a pom.xml for a project of Lazarus, fpmake, fpcmake, PMake or PasBuild, or for bare sources. The project may be in a
 * folder, a Git repository or an archive on the net. It needs no POM, and moves and edits no source. Run again, it updates the
 * POMs and keeps your edits. An fpmake.pp in a folder is a program, and is run. */
@Mojo(name = "import", requiresProject = false, aggregator = true, requiresDirectInvocation = true, threadSafe = true)
public final class ImportMojo extends AbstractMojo {
    /** An .lpk, .lpi, fpmake.pp, Makefile.fpc, PMake.txt or project.xml, or a folder. The default is the current folder. */
    @Parameter(property = "fpc.from")
    private String from;

    /** The URL of a Git repository. Only POMs are written, and the build fetches the sources. */
    @Parameter(property = "fpc.git")
    private String git;

    /** Its tag, branch or commit. The default is its default branch. */
    @Parameter(property = "fpc.ref")
    private String ref;

    /** The URL of a zip or tar, which is taken as a Git repository is. */
    @Parameter(property = "fpc.url")
    private String url;

    /** Let a fetched fpmake.pp be run. */
    @Parameter(property = "fpc.runFpmake")
    private String runFpmake;

    /** The version of all modules. The default comes from the Git tag, or else from the project's own files. */
    @Parameter(property = "version")
    private String version;

    /** The only packages and projects to take, by name and separated by commas. What they require is taken too. */
    @Parameter(property = "fpc.only")
    private String only;

    /** Packages and projects to leave, with all that requires them. */
    @Parameter(property = "fpc.except")
    private String except;

    /** Make a library of sources that have no package, whatever programs lie beside them. */
    @Parameter(property = "fpc.library")
    private String library;

    /** The groupId for the new POM, such as com.example. */
    @Parameter(property = "groupId")
    private String groupId;

    /** Replace POMs that exist, and drop the edits in them. */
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

    /** Whether the machine's cache keeps what is fetched and compiled, for the build that follows. */
    @Parameter(property = "fpc.cache", defaultValue = "true")
    private boolean cache;

    /** Where the cache is. */
    @Parameter(property = "fpc.cacheDirectory", defaultValue = "${user.home}/.m2/fpc-cache")
    private File cacheDirectory;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Inject
    private PlexusContainer container;

    @Inject
    private RepositorySystem repositories;

    @Override
    public void execute() throws MojoFailureException {
        Map<String, String> options = new HashMap<>();
        BiConsumer<String, String> put = (name, value) -> given(value)
                .or(() -> Optional.of("")
                        .filter(any -> session.getUserProperties().containsKey(name)))
                .ifPresent(text -> options.put(name, text));
        put.accept("groupId", groupId);
        put.accept("version", version);
        put.accept("fpc.from", from);
        put.accept("fpc.git", git);
        put.accept("fpc.ref", ref);
        put.accept("fpc.url", url);
        put.accept("fpc.runFpmake", runFpmake);
        put.accept("fpc.also", String.join(",", given(also)));
        put.accept("fpc.only", only);
        put.accept("fpc.except", except);
        put.accept("fpc.library", library);
        MavenInstallation maven = new MavenInstallation(session, container, given(executable), plugin.getVersion());
        Reporting.run(new ImportGoal(
                Path.of(session.getExecutionRootDirectory()).toAbsolutePath(),
                options,
                overwrite,
                check,
                given(lazarusDirectory),
                maven.buildSession()
                        .engine(
                                Optional.of(cacheDirectory.toPath()).filter(any -> cache),
                                Integer.MAX_VALUE,
                                Runtime.getRuntime().availableProcessors(),
                                Optional.empty()),
                maven,
                group -> new MavenRepositories(session, repositories, group),
                Reporting.logOf(getLog()))::run);
    }
}
