package dev.fpcmaven.shipping;

import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A folder that modules are installed into, and that holds other people's files too. Its ledger is inside it, and so
 * outlives {@code mvn clean}. A file is replaced or removed only while it is as the ledger says, so one that somebody
 * has edited since is safe as well.
 */
public record InstallPrefix(Path folder, BuildLog log) {
    private static final String LEDGER = ".fpc-maven";

    /** Fails if something is in the way of these files, and writes nothing. */
    public void check(Coordinates module, Target target, Map<String, Content> files) throws IOException {
        ledger(module, target).check(files);
    }

    /** Makes a module's files in the folder exactly these. Returns how many were written. */
    public int install(Coordinates module, Target target, Map<String, Content> files) throws IOException {
        try (ExclusiveLock lock = ExclusiveLock.acquire(
                folder.resolve(LEDGER).resolve("lock"),
                () -> log.info("Waiting for another build that uses " + folder))) {
            OutputLedger ledger = ledger(module, target);
            List<String> edited = ledger.edited();
            int written = ledger.sync(files);
            edited.stream()
                    .filter(path -> !files.containsKey(path))
                    .forEach(path -> log.warn(folder.resolve(path)
                            + " is no longer needed, and stays because it has been changed since it was staged"));
            return written;
        }
    }

    /** Removes a module's files. Returns whether it had any here. */
    public boolean uninstall(Coordinates module, Target target) throws IOException {
        boolean installed = !ledger(module, target).paths().isEmpty();
        if (installed) {
            install(module, target, Map.of());
        }
        return installed;
    }

    private OutputLedger ledger(Coordinates module, Target target) throws IOException {
        return new OutputFolder(folder, folder.resolve(LEDGER))
                .installationOf(module.groupId() + "~" + module.artifactId() + "~" + target, InstallLayout::isCommon);
    }
}
