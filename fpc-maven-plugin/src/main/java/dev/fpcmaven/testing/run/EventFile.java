package dev.fpcmaven.testing.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Follows the file that a process appends its events to. */
final class EventFile implements Closeable {
    private static final int LONGEST_LINE = 1 << 20;
    private final InputStream in;
    private final byte[] buffer = new byte[8192];
    private final StringBuilder line = new StringBuilder();

    /** Creates the file. */
    EventFile(Path file) throws IOException {
        this.in = Files.newInputStream(Files.createFile(file));
    }

    /** Hands on the events that have come since the last call, and says whether there were any. */
    boolean drainTo(Consumer<Event> listener) throws IOException {
        boolean any = false;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                if (buffer[i] == '\n') {
                    Optional<Event> event = Event.parse(line.toString());
                    line.setLength(0);
                    event.ifPresent(listener);
                    any |= event.isPresent();
                } else if (line.length() < LONGEST_LINE) {
                    line.append((char) (buffer[i] & 0xFF));
                }
            }
        }
        return any;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
