package dev.fpcmaven.io;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;

/** Passes on what another thread has thrown. */
public final class Rethrown {
    private Rethrown() {}

    /** Throws the failure if it is unchecked, and else returns it to be thrown. */
    public static IOException of(Throwable failure) {
        Throwable cause = failure instanceof ExecutionException ? Objects.requireNonNull(failure.getCause()) : failure;
        if (cause instanceof IOException problem) {
            return problem;
        }
        if (cause instanceof Error error) {
            throw error;
        }
        throw cause instanceof RuntimeException problem ? problem : new IllegalStateException(cause);
    }
}
