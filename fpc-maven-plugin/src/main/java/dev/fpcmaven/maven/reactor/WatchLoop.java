package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FolderWatch;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.source.SourceTree;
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
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.internal.LifecycleDependencyResolver;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** Builds the reactor up to a phase, and then again whichever modules a saved file reaches. */
public final class WatchLoop {
    private final MavenSession session;
    private final GoalExecutor goals;
    private final LifecycleDependencyResolver resolver;
    private final String phase;
    private final BuildLog log;
    private final Map<MavenProject, List<MojoExecution>> plans = new HashMap<>();
    private final Map<MavenProject, Set<Path>> folders = new HashMap<>();
    /** Modules to build. One that failed stays, and holds back those that depend on it. */
    private final Set<MavenProject> outdated = new HashSet<>();

    public WatchLoop(GoalExecutor goals, LifecycleDependencyResolver resolver, String phase, BuildLog log) {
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
        for (MavenProject project : session.getProjects()) {
            if (outdated.contains(project)
                    && Collections.disjoint(
                            session.getProjectDependencyGraph().getUpstreamProjects(project, true), outdated)) {
                try {
                    build(project);
                    outdated.remove(project);
                } catch (BuildException e) {
                    String.valueOf(e.getMessage()).lines().forEach(log::error);
                }
            }
        }
        return outdated.isEmpty();
    }

    private void build(MavenProject project) {
        if (!plans.containsKey(project)) {
            Set<String> scopes = phase.equals("compile")
                    ? Set.of("compile", "provided", "system")
                    : Set.of("compile", "provided", "system", "runtime", "test");
            goals.within(project, () -> {
                resolver.resolveProjectDependencies(project, scopes, scopes, session, false, Set.of());
                project.setArtifactFilter(artifact -> scopes.contains(artifact.getScope()));
                return project;
            });
        }
        goals.run(project, plans.computeIfAbsent(project, key -> goals.plan(project, List.of(phase))));
    }

    /** Watches every folder that a module is known to read. Modules that have gained one are outdated. */
    private boolean watchFolders(FolderWatch watch) throws IOException {
        boolean gained = false;
        for (MavenProject project : session.getProjects()) {
            Set<Path> read = foldersOf(project);
            folders.put(project, read);
            if (watch.add(read)) {
                markOutdated(project);
                gained = true;
            }
        }
        watch.add(SharedState.of(session).installations().folders());
        return gained;
    }

    private Set<Path> foldersOf(MavenProject project) throws IOException {
        ModuleFolders places = Projects.foldersOf(project);
        Set<Path> read = new HashSet<>(List.of(places.root()));
        Settings.Builder trees =
                Settings.builder().sourceDirectories(List.of(places.root().resolve("src")));
        Stream.concat(project.getCompileSourceRoots().stream(), project.getTestCompileSourceRoots().stream())
                .forEach(root -> trees.sourceDirectories(List.of(places.resolve(root))));
        Stream.concat(project.getResources().stream(), project.getTestResources().stream())
                .forEach(resource -> trees.sourceDirectories(List.of(places.resolve(resource.getDirectory()))));
        Coordinates name = Projects.coordinatesOf(project);
        ModuleSpec spec = SharedState.of(session).registry().spec(name).orElse(null);
        if (spec != null) {
            trees.add(spec.common());
            spec.platforms().forEach(rule -> trees.add(rule.settings()));
        }
        Settings all = trees.build();
        read.addAll(all.libraryDirectories());
        read.addAll(SourceTree.of(
                        new ModuleSpec(places.root(), all, List.of(), Set.of(places.buildDirectory())), Target.ANY)
                .folders());
        BuiltModule built = SharedState.of(session).registry().built(name).orElse(null);
        if (built != null) {
            built.results()
                    .values()
                    .forEach(result -> result.inputs().forEach(file -> read.add(FileTrees.parent(file))));
        }
        read.removeIf(folder -> folder.startsWith(places.buildDirectory()));
        return read;
    }

    private void awaitRelevantChange(FolderWatch watch) throws InterruptedException {
        boolean relevant = false;
        while (!relevant) {
            for (Path file : watch.awaitChanges()) {
                relevant |= note(file);
            }
        }
    }

    private boolean note(Path file) {
        String name = FileTrees.name(file);
        if (name.startsWith(".") || name.endsWith("~") || name.equals("target")) {
            return false;
        }
        if (name.equals("pom.xml")) {
            log.warn(file + " changed. Stop and start fpc:watch for that to count");
            return false;
        }
        Installations installations = SharedState.of(session).installations();
        if (installations.folders().contains(file.getParent())) {
            installations.forget();
            outdated.addAll(session.getProjects());
            return true;
        }
        List<MavenProject> readers = session.getProjects().stream()
                .filter(project -> reads(project, file))
                .toList();
        readers.forEach(this::markOutdated);
        return !readers.isEmpty();
    }

    /** Of the files beside a POM only some count, or a log or a test's output written there would never let it rest. */
    private boolean reads(MavenProject project, Path file) {
        Set<Path> read = folders.getOrDefault(project, Set.of());
        if (Projects.foldersOf(project).root().equals(file.getParent())) {
            return Packaging.of(project.getPackaging()).isPresent()
                    && (Files.isDirectory(file)
                            || read.contains(file)
                            || FileTrees.name(file)
                                    .matches("(?i).*\\.(pas|pp|p|lpr|dpr|inc|lfm|dfm|res|rc|o|a|cfg|l|y)"));
        }
        return read.contains(file.getParent()) || read.contains(file);
    }

    private void markOutdated(MavenProject project) {
        outdated.add(project);
        outdated.addAll(session.getProjectDependencyGraph().getDownstreamProjects(project, true));
    }
}
