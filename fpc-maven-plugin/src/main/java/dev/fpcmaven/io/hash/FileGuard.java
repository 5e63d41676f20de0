package dev.fpcmaven.io.hash;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves that files stayed as a key says while another program read them in place. Each is read once, and from then on
 * its identity and time must stand. That also shows a file that was replaced and then put back.
 */
public final class FileGuard {
    private final Map<Path, List<Object>> held = new HashMap<>();

    /** Begins to guard these files too. */
    public synchronized void hold(Collection<HashedFile> files) {
        for (HashedFile file : files) {
            if (!held.containsKey(file.path())) {
                List<Object> stamp = stamp(file.path());
                if (!file.isUnchanged()) {
                    throw new FileChanged(file.path());
                }
                held.put(file.path(), stamp);
            }
        }
    }

    public synchronized void requireUntouched() {
        held.forEach((file, stamp) -> {
            if (!stamp(file).equals(stamp)) {
                throw new FileChanged(file);
            }
        });
    }

    private static List<Object> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return List.of(String.valueOf(attributes.fileKey()), attributes.lastModifiedTime(), attributes.size());
        } catch (IOException e) {
            return List.of();
        }
    }
}
