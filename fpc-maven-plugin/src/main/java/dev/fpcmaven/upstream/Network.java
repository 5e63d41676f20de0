package dev.fpcmaven.upstream;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The network as the user's Maven settings have it. */
public interface Network {
    boolean isOffline();

    /** Fails rather than write more bytes than the limit. */
    void download(String url, Path file, long limit) throws IOException;

    /** The proxy for a URL, as a URL with its login. */
    Optional<String> proxyFor(String url);
}
