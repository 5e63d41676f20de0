package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Discoveries;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Sources that did not compile. The message holds every error. */
public final class CompileFailure extends BuildException {
    /** What might still make them compile. Of several, the later is tried first. */
    public enum Remedy {
        /** Nothing: the text itself is wrong. */
        NONE,
        /** The compiler crashed or went wrong, as it may on units that it loads, or on a cycle that it enters elsewhere. */
        ONE_PROCESS,
        /** The scan took a condition the wrong way, or missed what the compiler asked for. */
        SCAN_AGAIN
    }

    private final Remedy remedy;
    private final Discoveries discoveries;
    private final Set<UnitName> written;

    CompileFailure(String message, Remedy remedy, Discoveries discoveries) {
        this(message, remedy, discoveries, Set.of());
    }

    CompileFailure(String message, Remedy remedy, Discoveries discoveries, Set<UnitName> written) {
        super(message);
        this.written = written;
        this.remedy = remedy;
        this.discoveries = discoveries;
    }

    /** Fails if the compiler has used any file or unit that the scan did not foresee. */
    public static void refuse(Discoveries unforeseen) {
        if (!unforeseen.all().isEmpty()) {
            throw new CompileFailure(
                    unforeseen.all().stream()
                            .map(found -> found.file() + (found.isUnit() ? " uses the unit " : " includes ")
                                    + found.name() + " in a way that the build cannot follow. Name it in a plain "
                                    + (found.isUnit() ? "uses clause." : "$I directive."))
                            .sorted()
                            .collect(Collectors.joining("\n")),
                    Remedy.SCAN_AGAIN,
                    unforeseen);
        }
    }

    /** The failures of several batches as one, in an order that does not depend on which ended first. */
    public static CompileFailure ofAll(List<CompileFailure> failures) {
        if (failures.size() == 1) {
            return failures.get(0);
        }
        String message = failures.stream()
                .map(failure -> String.valueOf(failure.getMessage()))
                .sorted()
                .flatMap(String::lines)
                .distinct()
                .collect(Collectors.joining("\n"));
        return new CompileFailure(
                message,
                Collections.max(failures.stream().map(CompileFailure::remedy).toList()),
                failures.stream().map(CompileFailure::discoveries).reduce(Discoveries.NONE, Discoveries::plus));
    }

    public Remedy remedy() {
        return remedy;
    }

    public Discoveries discoveries() {
        return discoveries;
    }

    /** The units that a single process had finished when it failed. */
    public Set<UnitName> written() {
        return written;
    }
}
