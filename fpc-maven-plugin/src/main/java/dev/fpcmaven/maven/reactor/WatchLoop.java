package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.watch.FolderWatch;
import dev.fpcmaven.io.watch.WatchedInputs;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.internal.LifecycleDependencyResolver;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** Builds the reactor up to a phase, and then again whichever modules a saved file reaches. */
public final class WatchLoop {
    private static final Pattern EDITORS_FILE = Pattern.compile(".*~|\\.#.*|\\..*\\.sw.");

    private final MavenSession session;
    private final GoalExecutor goals;
    private final LifecycleDependencyResolver resolver;
    private final BuildSession run;
    private final String phase;
    private final BuildLog log;
    private final Map<MavenProject, List<MojoExecution>> plans = new HashMap<>();
    private final Map<MavenProject, WatchedInputs> inputs = new HashMap<>();
    /** Modules to build. One that failed stays, and holds back those that depend on it. */
    private final Set<MavenProject> outdated = new HashSet<>();

    public WatchLoop(GoalExecutor goals, LifecycleDependencyResolver resolver, String phase, BuildLog log) {
        this.run = Sessions.of(goals.session());
        this.session = goals.session();
        this.goals = goals;
        this.resolver = resolver;
        this.phase = phase;
        this.log = log;
    }

    /** Returns only when the thread is interrupted. */
    public void run() throws IOException {
        outdated.addAll(session.getProjects());
        try (FolderWatch watch = new FolderWatch()) {
            watchFolders(watch);
            while (true) {
                long start = System.nanoTime();
                boolean succeeded = buildOutdated();
                // A file may have been saved into a folder before it was watched.
                if (!watchFolders(watch)) {
                    log.info((succeeded
                                    ? "Built in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms"
                                    : "The build failed")
                            + ". Watching for changes; Ctrl-C stops");
                    awaitRelevantChange(watch);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean buildOutdated() {
        run.beginAgain();
        outdated.forEach(project -> Sessions.progressOf(session, project).forgetOutput());
        for (MavenProject project : session.getProjects()) {
            if (outdated.contains(project)
                    && Collections.disjoint(
                            session.getProjectDependencyGraph().getUpstreamProjects(project, true), outdated)) {
                try {
                    build(project);
                    outdated.remove(project);
                } catch (BuildException e) {
                    String.valueOf(e.getMessage()).lines().forEach(log::error);
                    FailedBuilds.discardOldPrograms(session, project, false);
                }
            }
        }
        return outdated.isEmpty();
    }

    private void build(MavenProject project) {
        if (!plans.containsKey(project)) {
            Set<String> scopes = phase.equals("compile")
                    ? Set.of("compile", "provided", "system", "runtime")
                    : Set.of("compile", "provided", "system", "runtime", "test");
            goals.within(project, () -> {
                resolver.resolveProjectDependencies(project, scopes, scopes, session, false, Set.of());
                project.setArtifactFilter(artifact -> scopes.contains(artifact.getScope()));
                return project;
            });
        }
        goals.run(
                project,
                plans.computeIfAbsent(
                        project,
                        key -> goals.plan(project, List.of(phase)).stream()
                                .filter(planned -> !GoalExecutor.is(planned, "test-compile"))
                                .toList()));
    }

    /** Watches every folder that a module is known to read. Modules that have gained one are outdated. */
    private boolean watchFolders(FolderWatch watch) throws IOException {
        boolean gained = false;
        for (MavenProject project : session.getProjects()) {
            ModuleFolders folders = Projects.foldersOf(project);
            WatchedInputs read = new WatchedInputs(
                    Sessions.progressOf(session, project).inputs(), folders.home(), folders.buildDirectory());
            inputs.put(project, read);
            // The module's own folder is watched in any case, for its POM.
            watch.add(WatchedInputs.real(folders.home()).stream().toList());
            if (watch.add(read.folders())) {
                markOutdated(project);
                gained = true;
            }
        }
        watch.add(installedFolders());
        return gained;
    }

    private Set<Path> installedFolders() {
        return run.installations().folders().stream()
                .flatMap(folder -> WatchedInputs.real(folder).stream())
                .collect(Collectors.toSet());
    }

    private void awaitRelevantChange(FolderWatch watch) throws InterruptedException {
        boolean relevant = false;
        while (!relevant) {
            Set<Path> changed = watch.awaitChanges();
            Set<Path> installed = installedFolders();
            for (Path file : changed) {
                relevant |= note(file, installed);
            }
        }
    }

    private boolean note(Path file, Set<Path> installed) {
        if (FileTrees.name(file).equals("pom.xml")) {
            log.warn(file + " changed. Stop and start fpc:watch for that to count");
            return false;
        }
        List<MavenProject> readers = session.getProjects().stream()
                .filter(project -> reads(project, file))
                .toList();
        // An option file may lie beside a POM, and what else is written there is no change to the compiler.
        boolean ofCompiler =
                installed.contains(file.getParent()) && (!readers.isEmpty() || !isModuleFolder(FileTrees.parent(file)));
        if (ofCompiler) {
            run.forgetCompilers();
        }
        (ofCompiler ? session.getProjects() : readers).forEach(this::markOutdated);
        return ofCompiler || !readers.isEmpty();
    }

    private boolean reads(MavenProject project, Path file) {
        WatchedInputs read = inputs.get(project);
        if (read == null || read.names(file)) {
            return read != null;
        }
        String name = FileTrees.name(file);
        if (!read.lists(file)
                || SourceTree.isOfOtherTools(file)
                || EDITORS_FILE.matcher(name).matches()) {
            return false;
        }
        // Tests run in the module's folder, and a log that they write there must not start them again.
        return !isModuleFolder(FileTrees.parent(file))
                || Files.isDirectory(file)
                || SourceTree.isPascal(name)
                || Generator.isGrammar(name)
                || read.resembles(file);
    }

    private static boolean isModuleFolder(Path folder) {
        return Files.exists(folder.resolve("pom.xml"));
    }

    private void markOutdated(MavenProject project) {
        outdated.add(project);
        outdated.addAll(session.getProjectDependencyGraph().getDownstreamProjects(project, true));
    }
}
