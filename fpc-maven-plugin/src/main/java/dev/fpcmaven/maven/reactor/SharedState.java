package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/** What all the modules and threads of one Maven run have in common. */
public final class SharedState {
    private final Map<Path, FpcCompiler> compilers = new HashMap<>();
    private final Map<Path, UnitCache> caches = new ConcurrentHashMap<>();
    private final Map<Coordinates, BuiltModule> built = new ConcurrentHashMap<>();
    private final Map<Coordinates, ModuleSpec> recipes = new ConcurrentHashMap<>();
    private final Installations installations = new Installations();
    private @Nullable ProcessBudget budget;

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

    /** The first module to ask decides the size. */
    public synchronized ProcessBudget budget(int size) {
        if (budget == null) {
            budget = new ProcessBudget(size);
        }
        return budget;
    }

    public UnitCache cache(Path directory, long limit) {
        return caches.computeIfAbsent(directory, key -> new UnitCache(directory, limit));
    }

    /** The spec of each module that this run has begun to compile. */
    public Map<Coordinates, ModuleSpec> recipes() {
        return recipes;
    }

    /** The modules that this run has compiled. */
    public Map<Coordinates, BuiltModule> built() {
        return built;
    }
}
