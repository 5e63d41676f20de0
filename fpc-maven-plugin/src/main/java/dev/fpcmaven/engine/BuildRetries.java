package dev.fpcmaven.engine;

import dev.fpcmaven.compiler.CompilerArguments;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.InputManifest;
import dev.fpcmaven.engine.fingerprint.Lessons;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.Planner;
import dev.fpcmaven.engine.plan.ProgramSettings;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileChanged;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Discoveries;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One request's build, which is attempted again for as long as a failure has a remedy. */
final class BuildRetries {
    private static final int ATTEMPTS_WHILE_SAVING = 3;

    private static final int SCANS_BEFORE_CAUTION = 3;

    private final BuildRequest request;

    private final BuildEngine engine;
    private final BuildLog log;
    private BuildAttempt.Reuse reuse;
    private Discoveries discoveries = Discoveries.NONE;
    private List<String> macroOptions = List.of();
    private final Set<UnitName> doubted = new HashSet<>();
    private Optional<Planner> planner = Optional.empty();
    private int scans = 1;
    private boolean cautious;
    private boolean compiling;

    BuildRetries(BuildRequest request, BuildEngine engine, BuildLog log) {
        this.request = request;

        this.engine = engine;
        this.log = log;

        this.reuse = request.options().force() ? BuildAttempt.Reuse.NOTHING : BuildAttempt.Reuse.ALL;
    }

    /** A failure before anything is compiled leaves no telling which programs are out of date, so none stays. */
    BuildResult run() throws IOException {
        try {
            return retry(BuildContext.of(request, engine.installations(), log));
        } catch (IOException | RuntimeException e) {
            if (!compiling && !request.options().dryRun()) {
                EngineOutputs.discardBinaries(request.layout());
            }
            throw e;
        }
    }

    private BuildResult retry(BuildContext context) throws IOException {
        for (int saves = 1; ; ) {
            InputRecord read = new InputRecord();
            try {
                return attempt(context, read);
            } catch (FileChanged e) {
                // If it is not a source, what was worked out for this request is out of date too.
                if (!read.files().contains(e.file()) || saves++ == ATTEMPTS_WHILE_SAVING) {
                    throw e;
                }
                log.info("Starting over: " + e.getMessage());
            } catch (BuildException e) {
                if (!(e instanceof CompileFailure failure
                                && remedied(failure, context.settings().defines()))
                        && !doesWithoutDoubtfulUnits(e)) {
                    throw e;
                }
            } finally {
                request.inputs().addAll(read);
            }
        }
    }

    private BuildResult attempt(BuildContext plain, InputRecord read) throws IOException {
        compiling = false;
        BuildState state = BuildState.load(request.layout());
        BuildContext context = with(plain, state.lessons().impliedOptions());
        SourceTree tree = SourceTree.of(context.request().spec(), context.target(), read);
        if (planner.isEmpty()
                && reuse == BuildAttempt.Reuse.ALL
                && !context.options().dryRun()) {
            Digest key = InputManifest.requestKey(context, tree);
            for (InputManifest manifest : state.manifests()) {
                if (manifest.reach().meets(request.demand())
                        && manifest.sourcesHold(context, key)
                        && canRestOn(manifest)
                        && state.hasSameUnitsAndOutput(manifest, context)) {
                    read.addAll(manifest.read());
                    return state.result(manifest, context, BuildResult.Work.NONE);
                }
            }
        }
        Set<UnitName> failed = new HashSet<>(request.upstream().failedUnits());
        failed.removeAll(doubted);
        doubted.addAll(failed);
        discoveries = (planner.isEmpty() ? state.lessons().discoveries() : discoveries)
                .current()
                .avoiding(failed);
        Plan plan = plan(context, tree);
        List<String> implied = Stream.concat(
                        new ProgramSettings(plan).impliedOptions(context).stream(), macroOptions.stream())
                .toList();
        if (!implied.equals(state.lessons().impliedOptions())) {
            context = with(plain, implied);
            plan = plan(context, SourceTree.of(context.request().spec(), context.target(), read));
        }

        if (context.options().dryRun()) {
            return DryRun.print(context, plan);
        }
        if (request.product() != Product.DEPENDENCY) {
            plan.warnings().forEach(log::warn);
        }
        BuildAttempt attempt = new BuildAttempt(
                context, plan, state, new Lessons(discoveries, implied), reuse, engine.cache(), engine.budget());
        compiling = true;
        return attempt.run();
    }

    private Plan plan(BuildContext context, SourceTree tree) throws IOException {
        planner = Optional.of(new Planner(context, tree, cautious, discoveries));
        return planner.get().plan();
    }

    /** Has the dependencies build what an earlier build used. False if they fail, or one has since taken the name of an own unit. */
    private boolean canRestOn(InputManifest manifest) throws IOException {
        for (UnitName unit : manifest.reach().units()) {
            if (request.upstream().ownerOf(unit).isPresent()) {
                return false;
            }
        }
        if (!Collections.disjoint(manifest.asked(), request.upstream().failedUnits())) {
            return false;
        }
        try {
            request.upstream().provide(manifest.asked());
            return true;
        } catch (BuildException e) {
            // Only a scan tells whether the unit is sure to be needed. If it is, the failure comes again.
            return false;
        }
    }

    private BuildContext with(BuildContext plain, List<String> options) throws IOException {
        if (options.isEmpty()) {
            return plain;
        }
        ModuleSpec spec = plain.request()
                .spec()
                .plusLast(CompilerArguments.interpret(options, plain.root(), request.inputs()), plain.target());
        return BuildContext.of(request.with(spec), engine.installations(), log);
    }

    private boolean doesWithoutDoubtfulUnits(BuildException failure) {
        Set<UnitName> doubtful =
                new TreeSet<>(planner.map(Planner::doubtfulUnits).orElse(Set.of()));
        doubtful.removeAll(doubted);
        if (doubtful.isEmpty()) {
            return false;
        }
        log.debug("Trying without " + doubtful + ", which may not be used: " + failure.getMessage());
        doubted.addAll(doubtful);
        discoveries = discoveries.avoiding(doubtful);
        return true;
    }

    private boolean remedied(CompileFailure failure, List<Define> defines) {
        Discoveries more = discoveries.plus(failure.discoveries());
        if (failure.remedy() == CompileFailure.Remedy.SCAN_AGAIN && !(cautious && more.equals(discoveries))) {
            // The compiler stops at the first thing that it lacks. If there are many, a cautious scan finds them
            // sooner.
            cautious |= more.equals(discoveries) || ++scans > SCANS_BEFORE_CAUTION;
            log.debug("Scanning again, with "
                    + (cautious ? "every condition left to the compiler: " : "what the compiler has asked for: ")
                    + failure.getMessage());
            discoveries = more;
        } else if (failure.remedy() == CompileFailure.Remedy.COMPILE_FROM_CLEAN
                && reuse != BuildAttempt.Reuse.NOT_EVEN_ITS_OWN) {
            log.warn("The compiler crashed. Trying once more from clean, without reusing any unit");
            reuse = BuildAttempt.Reuse.NOT_EVEN_ITS_OWN;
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

    private static boolean isMissedAsMacro(Define define, CompileFailure failure) {
        return define.value().isPresent()
                && !define.macro()
                && String.valueOf(failure.getMessage())
                        .toUpperCase(Locale.ROOT)
                        .contains('"' + define.name().toUpperCase(Locale.ROOT) + '"');
    }
}
