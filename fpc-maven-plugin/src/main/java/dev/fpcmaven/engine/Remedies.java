package dev.fpcmaven.engine;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.Planner;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What one request's failures have taught so far, and whether there is anything left to try. */
final class Remedies {
    private static final int SCANS_BEFORE_CAUTION = 3;
    private final BuildLog log;
    private final Set<UnitName> doubted = new HashSet<>();
    private Discoveries discoveries;
    private List<String> macroOptions = List.of();
    private Optional<Planner> planner = Optional.empty();
    private int scans = 1;
    private boolean cautious;
    private boolean oneProcess;

    Remedies(Discoveries remembered, BuildLog log) {
        this.discoveries = remembered;
        this.log = log;
    }

    /** Scans with all that is known of what the compiler will ask for. */
    Plan plan(BuildContext context, SourceTree tree) throws IOException {
        discoveries = discoveries.current();
        avoid(context.upstream().failedUnits());
        planner = Optional.of(new Planner(context, tree, cautious, discoveries));
        return planner.get().plan();
    }

    Discoveries discoveries() {
        return discoveries;
    }

    List<String> macroOptions() {
        return macroOptions;
    }

    /** Whether separate processes have failed. */
    boolean needOneProcess() {
        return oneProcess;
    }

    /** Returns whether another attempt may succeed after one that failed while it was planning, or else while compiling. */
    boolean learnFrom(BuildException failure, BuildContext context, boolean planning) {
        if (failure instanceof CompileFailure compiling) {
            return remedy(compiling, context)
                    || doWithoutDoubtfulUnits(failure, compiling.progress().faulty());
        }
        return planning && doWithoutDoubtfulUnits(failure, Set.of());
    }

    private boolean doWithoutDoubtfulUnits(BuildException failure, Set<UnitName> faulty) {
        boolean more = avoid(planner.map(latest -> latest.doubtfulUnits(faulty)).orElse(Set.of()));
        if (more) {
            log.debug("Trying without " + doubted + ", which may not be used: " + failure.getMessage());
        }
        return more;
    }

    private boolean remedy(CompileFailure failure, BuildContext context) {
        Discoveries more = discoveries.plus(failure.discoveries());
        List<Define> defines = context.settings().defines();
        if (failure.remedy() == CompileFailure.Remedy.SCAN_AGAIN && !(cautious && more.equals(discoveries))) {
            // The compiler stops at the first thing that it lacks. If there are many, a cautious scan finds them
            // sooner.
            cautious |= more.equals(discoveries) || ++scans > SCANS_BEFORE_CAUTION;
            log.debug("Scanning again, with "
                    + (cautious ? "every condition left to the compiler: " : "what the compiler has asked for: ")
                    + failure.getMessage());
            discoveries = more;
        } else if (failure.remedy() == CompileFailure.Remedy.ONE_PROCESS
                && !oneProcess
                && !context.options().oneProcess()) {
            log.debug("Trying in one process: " + failure.getMessage());
            oneProcess = true;
        } else if (macroOptions.isEmpty() && defines.stream().anyMatch(define -> isMissedAsMacro(define, failure))) {
            log.warn(
                    "The sources use the value of a -d option as a macro. Put -Sm before it, as plain fpc needs, and they will not be compiled twice");
            macroOptions = CompilerArguments.forDefines(defines.stream()
                    .filter(define -> define.value().isPresent())
                    .map(define -> Define.parse(define.toString()))
                    .toList());
        } else {
            return false;
        }
        return true;
    }

    /** Each unit is given up once. If the compiler then asks for it, it is needed. */
    private boolean avoid(Set<UnitName> units) {
        Set<UnitName> more = units.stream().filter(doubted::add).collect(Collectors.toSet());
        discoveries = discoveries.avoiding(more);
        return !more.isEmpty();
    }

    private static boolean isMissedAsMacro(Define define, CompileFailure failure) {
        return define.value().isPresent()
                && !define.macro()
                && String.valueOf(failure.getMessage())
                        .toUpperCase(Locale.ROOT)
                        .contains('"' + define.name().toUpperCase(Locale.ROOT) + '"');
    }
}
