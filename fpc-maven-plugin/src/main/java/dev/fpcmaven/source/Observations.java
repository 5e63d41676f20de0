package dev.fpcmaven.source;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Every file and folder that a scan looked at, as it found them. If none differs, a new scan would find the same. */
public final class Observations {
    private final Map<Path, SourceFile> files = new LinkedHashMap<>();
    private final Map<Path, Map<String, List<String>>> folders = new HashMap<>();
    private final Map<Path, Checksum> listings = new LinkedHashMap<>();

    public static Checksum listingOf(Path folder) {
        return listing(FileTrees.names(folder));
    }

    public Map<Path, Checksum> fileChecksums() {
        Map<Path, Checksum> checksums = new LinkedHashMap<>();
        files.forEach((path, file) -> checksums.put(path, file.checksum()));
        return checksums;
    }

    public Map<Path, Checksum> listingChecksums() {
        return listings;
    }

    /** The file as it was when first read. */
    public SourceFile file(Path path) throws IOException {
        if (!files.containsKey(path)) {
            read(path);
        }
        return Objects.requireNonNull(files.get(path));
    }

    byte[] read(Path path) throws IOException {
        SourceFile known = files.get(path);
        if (known != null) {
            return known.reread();
        }
        try {
            byte[] raw = SourceText.readRaw(path);
            files.put(path, SourceFile.of(path, raw));
            return raw;
        } catch (NoSuchFileException e) {
            throw new SourceFile.Changed(path);
        }
    }

    /** The names in a folder that equal this one but for letter case. */
    List<String> namesLike(Path folder, String name) {
        return folders.computeIfAbsent(folder, this::list).getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
    }

    private Map<String, List<String>> list(Path folder) {
        List<String> names = FileTrees.names(folder);
        listings.put(folder, listing(names));
        return names.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)));
    }

    private static Checksum listing(List<String> names) {
        return Checksum.ofText(String.join("/", names));
    }
}
