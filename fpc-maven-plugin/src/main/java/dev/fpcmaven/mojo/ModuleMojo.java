package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildOptions;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.maven.Failures;
import dev.fpcmaven.maven.GeneratedSources;
import dev.fpcmaven.maven.MavenLog;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectFolders;
import dev.fpcmaven.maven.project.CompilerChoice;
import dev.fpcmaven.maven.project.PlatformConfiguration;
import dev.fpcmaven.maven.project.Recipes;
import dev.fpcmaven.maven.reactor.SharedState;
import dev.fpcmaven.maven.repository.ProjectDependencies;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.OutputTimestamp;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.toolchain.CodeOptions;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/** The parameters that describe a module, which every goal that builds one shares. */
abstract class ModuleMojo extends AbstractMojo {
    /** Folders with units, programs and includes, at any depth. The default is src/main/pascal. */
    @Parameter
    private List<String> sourceDirectories;

    /** More folders with include files. Nothing in them is compiled on its own. */
    @Parameter
    private List<String> includeDirectories;

    /** Folders with libraries and object files for the linker. */
    @Parameter
    private List<String> libraryDirectories;

    /** Files and folders to leave out, as Ant patterns from a source folder or the module's folder. */
    @Parameter
    private List<String> excludes;

    /** Build only these units and what they use. The default is every unit. */
    @Parameter
    private List<String> units;

    /** Build only these programs, by name or path. The default is every program. */
    @Parameter
    private List<String> programs;

    /** The syntax mode of sources without a $mode directive: objfpc (the default), delphi, fpc, tp and so on. */
    @Parameter
    private String mode;

    /** Conditional symbols, each NAME or NAME:=value. */
    @Parameter
    private List<String> defines;

    /** Comma-separated conditional symbols, added to those of the POM. */
    @Parameter(property = "fpc.defines")
    private String extraDefines;

    /** More options for the compiler, one to an element. */
    @Parameter
    private List<String> compilerArgs;

    /** Packages of the local Lazarus installation that the sources use, such as LCL or LazUtils. */
    @Parameter
    private List<String> lazarusPackages;

    /** The LCL's widgetset. The default is win32 on Windows, cocoa on macOS and gtk2 elsewhere. */
    @Parameter(property = "fpc.widgetset")
    private String widgetset;

    /** Lazarus's folder. The default is that of lazbuild on the PATH, or one of the usual places. */
    @Parameter(property = "fpc.lazarusDirectory")
    private String lazarusDirectory;

    /**
     * Settings for some targets only. Each platform has a target (such as windows, unix, x86_64-linux or !darwin) and
     * any of sourceDirectories, includeDirectories, libraryDirectories, excludes, units, programs, mode, defines,
     * compilerArgs and lazarusPackages.
     */
    @Parameter
    private List<PlatformConfiguration> platforms;

    /** The compiler, by name or path. The default is a toolchain of type fpc, or else fpc on the PATH. */
    @Parameter(property = "fpc.executable")
    private String executable;

    /** The compiler versions that may be used: a minimum such as 3.2.2, or a range such as [3.2,3.3). */
    @Parameter(property = "fpc.requiredVersion")
    private String requiredVersion;

    /** What to compile for, as cpu-os or host; several are separated by commas. It overrules targets. */
    @Parameter(property = "fpc.target")
    private String target;

    /** The targets to build side by side. The default is the compiler's own. */
    @Parameter
    private List<String> targets;

    /** The compiled RTL of a cross target, if fpc.cfg does not name it. {target} in it stands for the target. */
    @Parameter(property = "fpc.rtlDirectory")
    private String rtlDirectory;

    /** What the names of a cross target's assembler and linker start with, such as aarch64-linux-gnu-. */
    @Parameter(property = "fpc.binutilsPrefix")
    private String binutilsPrefix;

    /** release (optimized) or debug (with debug information, line numbers in backtraces, and assertions). */
    @Parameter(property = "fpc.buildMode", defaultValue = "release")
    private String buildMode;

    /** Whether the linker drops unused routines. The default is whatever fpc.cfg says. */
    @Parameter(property = "fpc.smartLink")
    private Boolean smartLink;

    /** Whether binaries lose their symbols. The default is true for release and false for debug. */
    @Parameter(property = "fpc.strip")
    private Boolean strip;

    /** Run-time checks for this module's code: any of range, overflow, io, stack, object and assertions, or all. */
    @Parameter(property = "fpc.checks")
    private List<String> checks;

    /** Compile with debug information, and move it out of the binaries into an attached archive. */
    @Parameter(property = "fpc.splitDebugSymbols", defaultValue = "false")
    private boolean splitDebugSymbols;

    /** Fail the build if the compiler warns about this module's code. */
    @Parameter(property = "fpc.failOnWarning", defaultValue = "false")
    private boolean failOnWarning;

    /** Compile everything, whatever is up to date or in the cache. */
    @Parameter(property = "fpc.force", defaultValue = "false")
    private boolean force;

    /** Print the compiler's commands instead of running them. */
    @Parameter(property = "fpc.dryRun", defaultValue = "false")
    private boolean dryRun;

    /** How many compilers may run at once in the whole Maven run. The default is the number of processors. */
    @Parameter(property = "fpc.threads")
    private Integer threads;

    /** Whether compiled units are kept in, and taken from, the machine's cache. */
    @Parameter(property = "fpc.cache", defaultValue = "true")
    private boolean cache;

    /** Where the cache is. */
    @Parameter(property = "fpc.cacheDirectory", defaultValue = "${user.home}/.m2/fpc-cache")
    private File cacheDirectory;

    /** The cache's size limit in megabytes. Past it, what has gone unused for longest is removed. */
    @Parameter(property = "fpc.cacheSize", defaultValue = "4096")
    private long cacheSize;

    /** The moment that archives and $I %DATE% give, which makes a build reproducible. */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private String outputTimestamp;

    /** Do nothing. */
    @Parameter(property = "fpc.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Inject
    private ToolchainManager toolchains;

    @Inject
    private RepositorySystem repositories;

    /** Does the goal's work, while no other process builds the module. */
    abstract void execute(PascalModule module) throws IOException, MojoExecutionException, MojoFailureException;

    /** Whether the goal has anything to do here. A goal that often has not saves looking for the compiler. */
    boolean appliesTo(MavenProject candidate) {
        return true;
    }

    /** Whether the goal still does something when nothing is compiled. */
    boolean supportsDryRun() {
        return false;
    }

    /** Whether generated sources are brought up to date before the goal, if this run has not done so yet. */
    boolean generatesFirst() {
        return true;
    }

    /** What the goal goes on to do once other builds may enter the module again. */
    void afterBuild() throws IOException {}

    /** The source folders, for a goal that looks into them to see whether it applies. */
    final List<String> sourceFolders() {
        List<String> given = PlatformConfiguration.given(sourceDirectories);
        return given.isEmpty() ? List.of("src/main/pascal") : given;
    }

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        Optional<Packaging> packaging = Packaging.of(project.getPackaging());
        if (skip || packaging.isEmpty() || (dryRun && !supportsDryRun())) {
            getLog().info(
                            skip || packaging.isPresent()
                                    ? "Skipped"
                                    : "Skipped: the packaging " + project.getPackaging() + " is not a Pascal one");
            return;
        }
        Failures.reporting(() -> {
            if (appliesTo(project)) {
                PascalModule module = module(packaging.get());
                try (ExclusiveLock lock = module.lock()) {
                    // So that a goal that is named alone on the command line has the generated sources too.
                    boolean gained = generatesFirst() && GeneratedSources.update(module, sourceFolders());
                    execute(gained ? module(packaging.get()) : module);
                }
                afterBuild();
            }
        });
    }

    private PascalModule module(Packaging packaging) throws IOException {
        ProjectFolders folders = ProjectFolders.of(project);
        SharedState shared = SharedState.of(session);
        FpcCompiler compiler = new CompilerChoice(given(executable), given(requiredVersion))
                .choose(session, toolchains, folders.root());
        CodeOptions code = new CodeOptions(
                BuildMode.parse(buildMode),
                Optional.ofNullable(smartLink),
                Optional.ofNullable(strip),
                splitDebugSymbols,
                given(rtlDirectory).map(folder -> folders.resolve(folder).toString()),
                given(binutilsPrefix));
        List<String> targetNames =
                given(target).map(ModuleMojo::commaSeparated).orElse(PlatformConfiguration.given(targets));
        Optional<UnitCache> unitCache = cache
                ? Optional.of(
                        shared.cache(cacheDirectory.toPath().toAbsolutePath().normalize(), cacheSize << 20))
                : Optional.empty();
        ProcessBudget budget =
                shared.budget(threads == null ? Runtime.getRuntime().availableProcessors() : threads);
        return new PascalModule(
                session,
                project,
                packaging,
                Recipes.of(project, common(), platforms == null ? List.of() : platforms),
                code.toolsets(
                        compiler,
                        targetNames.stream()
                                .map(name -> name.equalsIgnoreCase("host") ? compiler.host() : Target.parse(name))
                                .distinct()
                                .toList(),
                        packaging),
                new BuildOptions(
                        failOnWarning,
                        force,
                        dryRun,
                        given(outputTimestamp).flatMap(OutputTimestamp::parse),
                        System.getenv()),
                new BuildEngine(unitCache, budget, shared.installations()),
                unitCache,
                new ProjectDependencies(session, project, repositories),
                new LazarusChoice(given(lazarusDirectory).map(folders::resolve), given(widgetset)),
                new MavenLog(getLog()));
    }

    final boolean splitsDebugSymbols() {
        return splitDebugSymbols;
    }

    private PlatformConfiguration common() {
        PlatformConfiguration common = new PlatformConfiguration();
        common.sourceDirectories = PlatformConfiguration.given(sourceDirectories);
        common.includeDirectories = includeDirectories;
        common.libraryDirectories = libraryDirectories;
        common.excludes = excludes;
        common.units = units;
        common.programs = programs;
        common.mode = mode;
        common.lazarusPackages = lazarusPackages;
        common.defines = new ArrayList<>(PlatformConfiguration.given(defines));
        given(extraDefines).map(ModuleMojo::commaSeparated).ifPresent(common.defines::addAll);
        common.compilerArgs = new ArrayList<>(CodeOptions.checks(PlatformConfiguration.given(checks)));
        common.compilerArgs.addAll(PlatformConfiguration.given(compilerArgs));
        return common;
    }

    static Optional<String> given(@Nullable String value) {
        return Optional.ofNullable(value).map(String::strip).filter(text -> !text.isEmpty());
    }

    private static List<String> commaSeparated(String list) {
        return PlatformConfiguration.given(List.of(list.split(",", -1)));
    }
}
