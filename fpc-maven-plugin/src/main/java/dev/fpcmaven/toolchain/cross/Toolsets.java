package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.toolchain.ToolchainChoice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/**
 * Completes the toolsets of one Maven run. The compiler is asked what it lacks for a target, and only that is built, so
 * whatever is installed or named wins.
 */
public final class Toolsets {
    /** The options by which a module may name a target's files itself. */
    private static final Pattern LOCATION = Pattern.compile("-(Fu|FD|XP|XR).*|@.*");

    private final Map<List<Object>, AtomicReference<Toolset>> known = new ConcurrentHashMap<>();
    private final Map<Path, Digest> sources = new ConcurrentHashMap<>();

    /** The toolset with all that it needs to build this module. */
    public Toolset complete(Toolset wanted, ToolchainChoice choice, ModuleSpec module, ToolchainContext tools)
            throws IOException {
        if (!wanted.isCross()
                && choice.sysroot().isEmpty()
                && wanted.compiler().pin().isEmpty()) {
            return wanted;
        }
        Settings all = module.settingsFor(wanted.target());
        Settings locations = Settings.builder()
                .libraryDirectories(all.libraryDirectories())
                .compilerArgs(all.compilerArgs().stream()
                        .filter(LOCATION.asMatchPredicate())
                        .toList())
                .build();
        AtomicReference<Toolset> answer = known.computeIfAbsent(
                List.of(wanted, choice, locations, tools.store().cache().map(UnitCache::toolchains)),
                key -> new AtomicReference<>());
        synchronized (answer) {
            Toolset toolset = answer.get();
            if (toolset == null) {
                toolset =
                        new ToolchainProvisioner(wanted, choice, new ModuleSpec(module.root(), locations), tools).run();
                answer.set(toolset);
            }
            return toolset;
        }
    }

    /** A digest of the sources of the compiler's packages, if a toolset may build units from them. */
    public synchronized Optional<Digest> packageSources(Toolset toolset) throws IOException {
        Optional<Path> list = toolset.supplement().packages();
        if (list.isPresent() && !sources.containsKey(list.get())) {
            sources.put(list.get(), PackageList.sourcesOf(list.get()));
        }
        return list.map(sources::get);
    }

    /** For when the installation or the cache has changed. */
    public void forget() {
        known.clear();
        sources.clear();
    }
}
