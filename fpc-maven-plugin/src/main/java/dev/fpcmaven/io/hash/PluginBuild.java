package dev.fpcmaven.io.hash;

import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The plugin's own code. Any other build of it may make other output, so keys and saved state cover it. */
public final class PluginBuild {
    public static final ContentHash HASH = read();

    /** The version of the formats of build state and cache entries. */
    public static final int VERSION = HASH.checksum().hashCode();

    private PluginBuild() {}

    /** A jar or, in a development environment, a folder of classes. */
    private static ContentHash hashOf(Path code) throws IOException {
        List<ContentHash> parts = new ArrayList<>();
        for (Path file : Files.isDirectory(code) ? FileTrees.files(code) : List.of(code)) {
            // Kept in memory, since the file may be replaced while Maven runs.
            byte[] bytes = Files.readAllBytes(file);
            parts.add(new ContentHash(Checksum.of(bytes), () -> Digest.of(bytes)));
        }
        return ContentHash.ofAll(parts);
    }

    private static ContentHash read() {
        try {
            return hashOf(Path.of(PluginBuild.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The plugin cannot read its own jar", e);
        }
    }
}
