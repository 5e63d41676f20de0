package dev.fpcmaven.model;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A failure that the user can mend. The message names the cause and the fix, and is shown without a stack trace. */
public class BuildException extends RuntimeException {
    public BuildException(String message) {
        super(message);
    }

    public BuildException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Words a file-system failure, whose own message is often only a path. */
    public static BuildException of(IOException cause) {
        if (cause instanceof InterruptedIOException) {
            return new BuildException("The build was stopped.", cause);
        }
        String problem = cause instanceof AccessDeniedException
                ? "Permission denied: "
                : cause instanceof NoSuchFileException ? "No such file or folder: " : "Cannot read or write a file: ";
        return new BuildException(problem + cause.getMessage(), cause);
    }
}
