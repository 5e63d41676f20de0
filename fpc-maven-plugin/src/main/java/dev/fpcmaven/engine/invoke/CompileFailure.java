package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sources that did not compile. The message holds every error. */
public final class CompileFailure extends BuildException {
    /** What might still make them compile. Of several failures, the remedy that is listed last is tried. */
    public enum Remedy {
        /** Nothing: the text itself is wrong. */
        NONE,
        /** The compiler crashed or went wrong, as it may on units that it loads, or on a cycle that it enters elsewhere. */
        ONE_PROCESS,
        /** The scan took a condition the wrong way, or missed what the compiler asked for. */
        SCAN_AGAIN
    }

    /**
     * How far the processes came.
     *
     * @param written the units that they finished
     * @param faulty the sources that the errors are in
     */
    public record Progress(Set<UnitName> written, Set<UnitName> faulty) {}

    private final Remedy remedy;
    private final Discoveries discoveries;
    private final Progress progress;

    CompileFailure(String message, Remedy remedy, Discoveries discoveries) {
        this(message, remedy, discoveries, new Progress(Set.of(), Set.of()));
    }

    CompileFailure(String message, Remedy remedy, Discoveries discoveries, Progress progress) {
        super(message);
        this.progress = progress;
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
        String message = failures.stream()
                .map(failure -> String.valueOf(failure.getMessage()))
                .sorted()
                .flatMap(String::lines)
                .distinct()
                .collect(Collectors.joining("\n"));
        return new CompileFailure(
                message,
                Collections.max(failures.stream().map(CompileFailure::remedy).toList()),
                failures.stream().map(CompileFailure::discoveries).reduce(Discoveries.NONE, Discoveries::plus),
                new Progress(unitsOf(failures, Progress::written), unitsOf(failures, Progress::faulty)));
    }

    private static Set<UnitName> unitsOf(List<CompileFailure> failures, Function<Progress, Set<UnitName>> part) {
        return failures.stream()
                .flatMap(failure -> part.apply(failure.progress).stream())
                .collect(Collectors.toSet());
    }

    public Remedy remedy() {
        return remedy;
    }

    public Discoveries discoveries() {
        return discoveries;
    }

    public Progress progress() {
        return progress;
    }
}
