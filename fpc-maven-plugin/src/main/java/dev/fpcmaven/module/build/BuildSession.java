package dev.fpcmaven.module.build;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.module.ModuleDescription;
import dev.fpcmaven.toolchain.cross.Toolsets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One Maven run. All that must be the same for its modules, goals and threads is here, and nothing here outlives it: the
 * clock, the environment, the budget of processes, what is known of compilers, and what has been done to each module.
 */
public final class BuildSession {
    private final Installations installations;
    private final Toolsets toolsets = new Toolsets();
    private final Map<Object, FpcCompiler> compilers = new HashMap<>();
    private final Map<Path, UnitCache> caches = new HashMap<>();
    private final Map<Coordinates, ModuleProgress> modules = new ConcurrentHashMap<>();
    private final Map<String, ModuleDescription> descriptions = new TreeMap<>();
    private volatile BuildOptions.Surroundings surroundings = BuildOptions.Surroundings.now();
    private @Nullable ProcessBudget budget;

    /** Finds, or fetches and unpacks, a compiler. */
    public interface CompilerSearch {
        FpcCompiler run() throws IOException;
    }

    public BuildSession(Installations installations) {
        this.installations = installations;
    }

    public Installations installations() {
        return installations;
    }

    public Toolsets toolsets() {
        return toolsets;
    }

    public BuildOptions options(boolean force, boolean dryRun, boolean oneProcess) {
        return new BuildOptions(false, force, dryRun, oneProcess, Optional.empty(), surroundings);
    }

    /**
     * An engine that shares this run's caches and budget. The first module to ask decides their sizes.
     *
     * @param cacheSize in megabytes
     */
    public synchronized BuildEngine engine(
            Optional<Path> cacheDirectory, long cacheSize, int threads, Optional<Integer> memory) {
        if (budget == null) {
            budget = new ProcessBudget(threads, memory);
        }
        return new BuildEngine(
                cacheDirectory.map(folder -> caches.computeIfAbsent(
                        folder.toAbsolutePath().normalize(), key -> new UnitCache(key, cacheSize << 20))),
                budget,
                installations);
    }

    /** The compiler with this name on the PATH, or at this path from a folder. */
    public FpcCompiler compiler(String executable, Path directory) throws IOException {
        return compiler(
                Executables.isPath(executable) ? directory.resolve(executable).normalize() : executable,
                () -> FpcCompiler.find(executable, directory));
    }

    /** The search is made once for each key. */
    public FpcCompiler compiler(Object key, CompilerSearch search) throws IOException {
        synchronized (compilers) {
            FpcCompiler compiler = compilers.get(key);
            if (compiler == null) {
                compiler = search.run();
                compilers.put(key, compiler);
            }
            return compiler;
        }
    }

    public ModuleProgress progressOf(Coordinates module) {
        return modules.computeIfAbsent(module, key -> new ModuleProgress());
    }

    /** For when a compiler or its units may have changed. */
    public void forgetCompilers() {
        installations.forget();
        toolsets.forget();
    }

    /** Sets the clock and reads the environment anew, as {@code fpc:watch} does for each build. */
    public void beginAgain() {
        surroundings = BuildOptions.Surroundings.now();
    }

    /** Notes a module for editors, and returns all that this run has noted, by their coordinates. */
    public synchronized List<ModuleDescription> describe(ModuleDescription module) {
        descriptions.put(module.module().coordinates().toString(), module);
        return List.copyOf(descriptions.values());
    }
}
