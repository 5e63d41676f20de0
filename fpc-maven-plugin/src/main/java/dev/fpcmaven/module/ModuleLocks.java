package dev.fpcmaven.module;

import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/**
 * The locks that keep other Maven processes out of modules. A goal normally holds only its own module's. Several are
 * always taken in the order of their paths, so no two builds can wait for each other.
 */
public final class ModuleLocks implements AutoCloseable {
    private final Deque<ExclusiveLock> held = new ArrayDeque<>();

    private ModuleLocks() {}

    public static ModuleLocks acquire(Collection<ModuleFolders> modules, BuildLog log) throws IOException {
        ModuleLocks locks = new ModuleLocks();
        try {
            for (Path file : modules.stream()
                    .map(ModuleLocks::fileOf)
                    .sorted()
                    .distinct()
                    .toList()) {
                locks.held.push(
                        ExclusiveLock.acquire(file, () -> log.info("Waiting for another build of this module")));
            }
            return locks;
        } catch (IOException | RuntimeException e) {
            locks.close();
            throw e;
        }
    }

    public static Path fileOf(ModuleFolders module) {
        return module.work().resolve("lock");
    }

    @Override
    public void close() throws IOException {
        while (!held.isEmpty()) {
            held.pop().close();
        }
    }
}
