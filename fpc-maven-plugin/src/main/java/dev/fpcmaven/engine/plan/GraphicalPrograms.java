package dev.fpcmaven.engine.plan;

import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import java.util.Collection;

/** Tells the programs that show forms, which on Windows are to open no console, as those that Lazarus makes open none. */
public final class GraphicalPrograms {
    private final boolean mayHaveAny;

    /** The sources are all those of the module. */
    public GraphicalPrograms(BuildContext context, Collection<ScannedSource> sources) {
        mayHaveAny = !context.arguments().contains("-WC")
                && !context.arguments().contains("-dLCL" + Lcl.NO_GUI)
                && sources.stream().anyMatch(source -> source.uses(Lcl.FORMS))
                && sources.stream()
                        .filter(ScannedSource::isUnit)
                        .allMatch(unit -> unit.applicationType().isEmpty());
    }

    /** False for one that says for itself what it is. */
    public boolean include(ScannedSource source) {
        return mayHaveAny
                && source.kind() == SourceKind.PROGRAM
                && source.uses(Lcl.INTERFACES)
                && source.applicationType().isEmpty();
    }
}
