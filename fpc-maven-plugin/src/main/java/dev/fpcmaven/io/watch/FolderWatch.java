package dev.fpcmaven.io.watch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Waits for changes in folders. */
public final class FolderWatch implements Closeable {
    /** An editor's save is several events. They have ended once there has been none for this long. */
    private static final int QUIET_MILLIS = 10;

    private final WatchService service = FileSystems.getDefault().newWatchService();
    private final Map<Path, WatchKey> watched = new HashMap<>();

    public FolderWatch() throws IOException {}

    /** Watches these folders too, not their subfolders. Returns whether any of them was not watched before. */
    public boolean add(Collection<Path> folders) throws IOException {
        boolean added = false;
        for (Path folder : folders) {
            WatchKey key = watched.get(folder);
            if ((key == null || !key.isValid()) && Files.isDirectory(folder)) {
                try {
                    watched.put(
                            folder,
                            folder.register(
                                    service,
                                    StandardWatchEventKinds.ENTRY_CREATE,
                                    StandardWatchEventKinds.ENTRY_MODIFY,
                                    StandardWatchEventKinds.ENTRY_DELETE));
                    added = true;
                } catch (NoSuchFileException e) {
                    // It has just been removed, which its parent reports.
                }
            }
        }
        return added;
    }

    /** Waits for a change, and gives the files that changed, or their folder if there were too many to tell. */
    public Set<Path> awaitChanges() throws InterruptedException {
        Set<Path> changed = new HashSet<>();
        long latest = Long.MAX_VALUE;
        for (WatchKey key = service.take();
                key != null;
                key = System.nanoTime() < latest ? service.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS) : null) {
            latest = Math.min(latest, System.nanoTime() + TimeUnit.SECONDS.toNanos(1));
            Path folder = (Path) key.watchable();
            for (WatchEvent<?> event : key.pollEvents()) {
                changed.add(event.context() instanceof Path name ? folder.resolve(name) : folder);
            }
            key.reset();
        }
        return changed;
    }

    @Override
    public void close() throws IOException {
        service.close();
    }
}
