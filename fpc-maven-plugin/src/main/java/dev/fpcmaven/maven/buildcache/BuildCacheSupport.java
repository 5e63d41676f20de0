package dev.fpcmaven.maven.buildcache;

import dev.fpcmaven.artifact.Archive;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.OwnedFiles;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.reactor.GoalExecutor;
import dev.fpcmaven.maven.reactor.SharedState;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.source.SourceText;
import dev.fpcmaven.source.SourceTree;
import dev.fpcmaven.source.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/**
 * Makes Apache's Maven Build Cache Extension safe for Pascal modules.
 *
 * <p>Its key is a module's POM and Java folders: nothing of Pascal sources, {@code -D} options or the compiler. So before
 * the build each module gains an execution whose id is a digest of those, and that reaches the key with the POM. The
 * extension restores only artifacts, so that execution, which always runs, unpacks the restored programs. Wherever the
 * digest could not reach the key, the extension is turned off for the module.
 */
public final class BuildCacheSupport {
    private static final String ENABLED = "maven.build.cache.enabled";
    private static final String ALWAYS_RUN = "maven.build.cache.alwaysRunPlugins";
    private static final String RESTORE_GOAL = "build-cache-restore";
    /** Options that differ between machines and do not decide what is built. */
    private static final Pattern INCIDENTAL = Pattern.compile(
            "(maven\\.(?!test\\.)|aether\\.|style\\.|session\\.|user\\.|fpc\\.cache|org\\.slf4j).*|fpc\\.(threads|executable)");

    private static final Pattern ENVIRONMENT = Pattern.compile("(?i)[{@]env\\.(\\w+)|\\$I(?:NCLUDE)?\\s+%(\\w+)%");

    private BuildCacheSupport() {}

    static void prepare(MavenSession session, GoalExecutor goals) {
        for (MavenProject project : session.getProjects()) {
            Plugin plugin = project.getPlugin(GoalExecutor.PLUGIN);
            if (plugin == null
                    || Packaging.of(project.getPackaging()).isEmpty()
                    || "false".equals(project.getProperties().get(ENABLED))) {
                continue;
            }
            project.getProperties().setProperty(ENABLED, "false");
            try {
                // Before the package phase there is no artifact to restore.
                if (!readsPomsAgain(session)
                        && goals.plan(project, session.getGoals()).stream()
                                .anyMatch(execution -> GoalExecutor.is(execution, "package"))) {
                    goals.run(
                            project, goals.plan(project, List.of(plugin.getId() + ":build-cache-key@default-compile")));
                }
            } catch (BuildException e) {
                // The build itself will run into this, and is the one to say it.
            }
        }
        Properties options = session.getUserProperties();
        String others =
                options.getProperty(ALWAYS_RUN, session.getSystemProperties().getProperty(ALWAYS_RUN, ""));
        options.setProperty(
                ALWAYS_RUN,
                (others.isEmpty() ? "" : others + ",") + "fpc-maven-plugin:generate,fpc-maven-plugin:" + RESTORE_GOAL);
    }

    /** Adds the module's inputs to its POM, and lets the extension cache it. */
    public static void addKey(PascalModule module) throws IOException {
        if (module.options().force()) {
            return;
        }
        Digest.Builder key = Digest.builder()
                .add(module.coordinates())
                .add(PublishedSources.of(module.spec()).digest());
        for (Toolset toolset : module.toolsets()) {
            key.add(module.engine()
                    .inputs(
                            new BuildRequest(
                                    "",
                                    module.spec(),
                                    module.product(),
                                    toolset,
                                    Upstream.NONE,
                                    module.layout(toolset),
                                    module.options()),
                            module.log()));
            for (TreeFile file : SourceTree.of(module.spec(), toolset.target()).files()) {
                addFile(key, module, file.path());
            }
        }
        for (Path file : FileTrees.files(module.folders().root().resolve("src"))) {
            addFile(key, module, file);
        }
        for (Properties properties :
                List.of(module.project().getProperties(), module.session().getUserProperties())) {
            properties.stringPropertyNames().stream()
                    .filter(INCIDENTAL.asMatchPredicate().negate())
                    .sorted()
                    .forEach(name -> key.add(name).add(properties.getProperty(name)));
        }
        PluginExecution execution = new PluginExecution();
        execution.setId("inputs-" + key.build());
        execution.setPhase("package");
        execution.addGoal(RESTORE_GOAL);
        module.project().getPlugin(GoalExecutor.PLUGIN).addExecution(execution);
        module.project().getProperties().remove(ENABLED);
    }

    /** If the module was restored and not compiled, makes its output folders say the same as its artifacts. */
    public static void restore(PascalModule module) throws IOException {
        if (SharedState.of(module.session()).built().containsKey(module.coordinates())) {
            return;
        }
        for (Toolset toolset : module.toolsets()) {
            OutputLayout layout = module.layout(toolset);
            BuildEngine.discard(layout);
            for (String ledger : List.of("resources.list", "libraries-beside.list")) {
                new OwnedFiles(layout.binaries(), layout.work().resolve(ledger)).sync(Map.of());
            }
            for (Artifact attached : module.project().getAttachedArtifacts()) {
                if (toolset.target().toString().equals(attached.getClassifier()) && "zip".equals(attached.getType())) {
                    Path unpacked = layout.work().resolve("restored");
                    Archive.unpack(
                            attached.getFile().toPath(),
                            unpacked,
                            module.coordinates().toString());
                    Map<String, Content> files = new TreeMap<>();
                    FileTrees.files(unpacked)
                            .forEach(file -> files.put(
                                    FileTrees.relative(unpacked, file),
                                    new Content.OfFile(file, Files.isExecutable(file))));
                    restoredBinaries(layout).sync(files);
                }
            }
        }
    }

    public static OwnedFiles restoredBinaries(OutputLayout layout) {
        return new OwnedFiles(layout.binaries(), layout.work().resolve("restored.list"));
    }

    /** Tests, templates and grammars are inputs too, and so is the environment that they name. */
    private static void addFile(Digest.Builder key, PascalModule module, Path file) throws IOException {
        key.add(FileTrees.relative(module.folders().root(), file)).add(Digest.ofFile(file));
        if (Files.size(file) <= SourceText.SIZE_LIMIT) {
            Matcher name = ENVIRONMENT.matcher(Text.decode(Files.readAllBytes(file)));
            while (name.find()) {
                key.add(System.getenv()
                        .getOrDefault(
                                name.group(1) != null
                                        ? name.group(1)
                                        : name.group(2).toUpperCase(Locale.ROOT),
                                ""));
            }
        }
    }

    /** With {@code <discovery>}, the extension takes its key from the POMs as they are on disk. */
    private static boolean readsPomsAgain(MavenSession session) {
        Path root = session.getRequest().getMultiModuleProjectDirectory().toPath();
        String configured = session.getUserProperties().getProperty("maven.build.cache.configPath");
        Path file = configured != null ? Path.of(configured) : root.resolve(".mvn/maven-build-cache-config.xml");
        try {
            return Files.exists(file) && Text.decode(Files.readAllBytes(file)).contains("<discovery");
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }
}
