package dev.fpcmaven.io.hash;

import dev.fpcmaven.model.BuildException;
import java.nio.file.Path;

/** A file is no longer what this build read or wrote: an editor has saved it, or another build has replaced it. */
public final class FileChanged extends BuildException {
    private final Path file;

    public FileChanged(Path file) {
        super(file + " changed during the build");
        this.file = file;
    }

    public Path file() {
        return file;
    }
}
