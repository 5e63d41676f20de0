package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.model.BuildException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Sources that did not compile. The message holds every error. */
public final class CompileFailure extends BuildException {
    /** What might still make them compile. Of several, the later is tried first. */
    public enum Remedy {
        NONE,
        /** The compiler crashed, as it sometimes does on units that it loaded rather than compiled. */
        COMPILE_FROM_CLEAN,
        /** The scan took a condition the wrong way. */
        SCAN_CAUTIOUSLY
    }

    private final Remedy remedy;

    public CompileFailure(String message, Remedy remedy) {
        super(message);
        this.remedy = remedy;
    }

    /** The failures of several batches as one, in an order that does not depend on which ended first. */
    public static CompileFailure ofAll(List<CompileFailure> failures) {
        String message = failures.stream()
                .map(failure -> String.valueOf(failure.getMessage()))
                .sorted()
                .flatMap(String::lines)
                .distinct()
                .collect(Collectors.joining("\n"));
        return new CompileFailure(
                message,
                Collections.max(failures.stream().map(CompileFailure::remedy).toList()));
    }

    public Remedy remedy() {
        return remedy;
    }
}
