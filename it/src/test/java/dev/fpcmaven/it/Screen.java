package dev.fpcmaven.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** An X server that shows nothing. */
final class Screen implements AutoCloseable {
    private static final Pattern NUMBER = Pattern.compile("(?m)^(\\d+)$");

    private final Background server;

    Screen(Path log) throws IOException, InterruptedException {
        server = new Background(
                Command.builder(Path.of("."), "Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp"), log);
        server.await("a display", () -> NUMBER.matcher(server.output()).find());
    }

    /** The value for {@code DISPLAY}. */
    String display() {
        return ":"
                + NUMBER.matcher(server.output())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group();
    }

    /** Gently, so that it removes its socket. */
    @Override
    public void close() {
        server.process().destroy();
        server.process().onExit().join();
    }
}
