package dev.fpcmaven.maven;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.module.ReactorRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/** What all the modules and threads of one Maven run have in common. */
public final class SharedState {
    private final Map<Path, FpcCompiler> compilers = new HashMap<>();
    private final Map<Coordinates, FpcCompiler> pinned = new HashMap<>();
    private final Map<Path, UnitCache> caches = new ConcurrentHashMap<>();
    private final ReactorRegistry registry = new ReactorRegistry();

    private final Installations installations = new Installations();
    private @Nullable ProcessBudget budget;

    /** Fetches and unpacks a compiler. */
    public interface Fetch {
        FpcCompiler run() throws IOException;
    }

    private SharedState() {}

    public static SharedState of(MavenSession session) {
        // Keyed by the class, so that modules that load the plugin apart do not meet each other's.
        SessionData data = session.getRepositorySession().getData();
        if (data.get(SharedState.class) == null) {
            data.set(SharedState.class, null, new SharedState());
        }
        return (SharedState) data.get(SharedState.class);
    }

    public Installations installations() {
        return installations;
    }

    public synchronized FpcCompiler compiler(String executable, Path directory) throws IOException {
        Path key = executable.contains("/") || executable.contains("\\")
                ? directory.resolve(executable).normalize()
                : Path.of(executable);
        FpcCompiler compiler = compilers.get(key);
        if (compiler == null) {
            compiler = FpcCompiler.find(executable, directory);
            compilers.put(key, compiler);
        }
        return compiler;
    }

    public synchronized FpcCompiler compiler(Coordinates coordinates, Fetch fetch) throws IOException {
        FpcCompiler compiler = pinned.get(coordinates);
        if (compiler == null) {
            compiler = fetch.run();
            pinned.put(coordinates, compiler);
        }
        return compiler;
    }

    /**
     * An engine that shares this run's budget of processes and what it knows of compilers.
     *
     * @param cacheSize in megabytes
     */
    public BuildEngine engine(Optional<Path> cacheDirectory, long cacheSize, int threads, Optional<Integer> memory) {
        Optional<UnitCache> cache = cacheDirectory.map(folder -> caches.computeIfAbsent(
                folder.toAbsolutePath().normalize(), key -> new UnitCache(key, cacheSize << 20)));
        return new BuildEngine(cache, budget(threads, memory), installations);
    }

    /** The first module to ask decides the size. */
    private synchronized ProcessBudget budget(int size, Optional<Integer> memory) {
        if (budget == null) {
            budget = new ProcessBudget(size, memory);
        }
        return budget;
    }

    public ReactorRegistry registry() {
        return registry;
    }
}
