package dev.fpcmaven.maven;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** The one place where a failure becomes Maven's kind, which it shows without a stack trace. */
public final class Reporting {
    /** The work of a goal. */
    public interface Work {
        void run() throws IOException;
    }

    private Reporting() {}

    public static void run(Work work) throws MojoFailureException {
        try {
            work.run();
        } catch (BuildException e) {
            throw failure(e);
        } catch (IOException e) {
            throw failure(BuildException.of(e));
        } catch (UncheckedIOException e) {
            throw failure(BuildException.of(Objects.requireNonNull(e.getCause())));
        } catch (InvalidPathException e) {
            throw failure(new BuildException("The path " + e.getInput() + " cannot be used: " + e.getReason()
                    + ". If it has letters outside ASCII, run Maven in a UTF-8 locale: set LANG=C.UTF-8."));
        }
    }

    public static BuildLog logOf(Log log) {
        return BuildLog.to(log::debug, log::info, log::warn, log::error);
    }

    private static MojoFailureException failure(BuildException problem) {
        // Maven appends each cause's message to the last line, and ours already say all. With -e the cause still shows.
        String message = String.valueOf(problem.getMessage());
        MojoFailureException failure = new MojoFailureException(message.contains("\n") ? message + "\n" : message);
        failure.addSuppressed(problem);
        return failure;
    }
}
