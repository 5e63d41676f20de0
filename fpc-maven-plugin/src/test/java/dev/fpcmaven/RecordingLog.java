package dev.fpcmaven;

import dev.fpcmaven.model.BuildLog;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what a build says. */
public final class RecordingLog implements BuildLog {
    private final List<String> lines = new CopyOnWriteArrayList<>();

    private final List<String> details = new CopyOnWriteArrayList<>();

    /** What only {@code -X} shows. */
    public List<String> details() {
        return details;
    }

    public List<String> lines() {
        return lines;
    }

    public String text() {
        return String.join("\n", lines);
    }

    @Override
    public void debug(String line) {
        details.add(line);
    }

    @Override
    public void info(String line) {
        lines.add("[INFO] " + line);
    }

    @Override
    public void warn(String line) {
        lines.add("[WARNING] " + line);
    }

    @Override
    public void error(String line) {
        lines.add("[ERROR] " + line);
    }
}
