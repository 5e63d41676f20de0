package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.toolchain.ToolchainStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the parts of a toolchain are built with, and where they are kept. */
public record ToolchainContext(ToolchainStore store, BuildEngine engine, BuildLog log) {

    /** Makes a part of a toolchain. */
    interface Maker {
        void fill(Path folder, Path scratch) throws IOException;
    }

    /** The store's folder for a key. Tools run apart from the store, so that one which outlives a killed build can spoil nothing there. */
    Path made(Digest key, String what, String news, Maker maker) throws IOException {
        return store.folder(key, what, folder -> {
            log.info(news + ". This is done once");
            try (ScratchFolder scratch = ScratchFolder.create()) {
                maker.fill(folder, scratch.path());
            }
        });
    }

    /** Runs a tool, and fails with its last words. */
    void run(List<String> command, Path folder, String failure) throws IOException {
        log.debug(String.join(" ", command));
        ChildProcess.Outcome outcome = ChildProcess.run(command, folder);
        if (outcome.exitCode() != 0) {
            List<String> lines = outcome.output()
                    .lines()
                    .filter(line -> !line.matches(".*\\) (Warning|Note): .*"))
                    .toList();
            throw new BuildException(failure + ":\n"
                    + String.join("\n", lines.subList(Math.max(0, lines.size() - 10), lines.size())));
        }
    }
}
