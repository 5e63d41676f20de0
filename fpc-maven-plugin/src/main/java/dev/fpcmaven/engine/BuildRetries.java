package dev.fpcmaven.engine;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.fingerprint.BuildCorrections;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.InputManifest;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One request's build, which is attempted again for as long as a failure has a {@linkplain Remedies remedy}. */
final class BuildRetries {
    private static final int ATTEMPTS_WHILE_SAVING = 3;
    private final BuildRequest request;
    private final BuildEngine engine;
    private final BuildLog log;
    private final BuildContext plain;
    private final Remedies remedies;
    private BuildState state;
    private BuildContext context;
    private boolean compiling;

    private BuildRetries(BuildRequest request, BuildEngine engine, BuildLog log) throws IOException {
        this.request = request;
        this.engine = engine;
        this.log = log;
        this.plain = BuildContext.of(request, engine.installations(), log);
        this.context = plain;
        this.state = BuildState.load(request.layout());
        this.remedies = new Remedies(
                request.options().force()
                        ? Discoveries.NONE
                        : state.corrections().discoveries(),
                log);
    }

    /** A failure before anything is compiled leaves no telling which programs are out of date, so none stays. */
    static BuildResult run(BuildRequest request, BuildEngine engine, BuildLog log) throws IOException {
        BuildRetries build = null;
        try {
            build = new BuildRetries(request, engine, log);
            return build.retry();
        } catch (IOException | RuntimeException e) {
            if ((build == null || !build.compiling) && !request.options().dryRun()) {
                EngineOutputs.discardBinaries(request.layout());
            }
            throw e;
        }
    }

    private BuildResult retry() throws IOException {
        for (int saves = 1; ; state = BuildState.load(request.layout())) {
            InputRecord read = new InputRecord();
            try {
                return attempt(read);
            } catch (FileChanged e) {
                // If it is not a source, what was worked out for this request is out of date too.
                if (!read.files().contains(e.file()) || saves++ == ATTEMPTS_WHILE_SAVING) {
                    throw e;
                }
                log.info("Starting over: " + e.getMessage());
            } catch (BuildException e) {
                if (!remedies.learnFrom(e, context, !compiling)) {
                    throw e;
                }
            } finally {
                request.inputs().addAll(read);
            }
        }
    }

    private BuildResult attempt(InputRecord read) throws IOException {
        compiling = false;
        context = with(state.corrections().impliedOptions());
        SourceTree tree = context.tree(read);
        Optional<InputManifest> standing = standingManifest(tree);
        if (standing.isPresent()) {
            read.addAll(standing.get().read());
            return state.result(standing.get(), context, BuildResult.Work.NONE);
        }
        Plan plan = remedies.plan(context, tree);
        List<String> implied = Stream.concat(
                        plan.programSettings().impliedOptions(context).stream(), remedies.macroOptions().stream())
                .toList();
        if (!implied.equals(state.corrections().impliedOptions())) {
            context = with(implied);
            plan = remedies.plan(context, context.tree(read));
        }
        boolean inOneProcess =
                needsOneProcess() || plan.externalUnits().stream().anyMatch(CompiledUnit::ofOneProcess);
        if (context.options().dryRun()) {
            if (inOneProcess) {
                log.warn("These are the commands for separate processes. A real build would use one process");
            }
            return DryRun.print(context, plan);
        }
        if (request.product() != Product.DEPENDENCY) {
            plan.warnings().forEach(log::warn);
        }
        BuildCorrections corrections = new BuildCorrections(
                remedies.discoveries(),
                implied,
                remembersAFailure() ? state.corrections().oneProcessWith() : Checksum.ABSENT,
                state.corrections().entries());
        if (inOneProcess) {
            return inOneProcess(plan, corrections);
        }
        BuildAttempt attempt = new BuildAttempt(context, plan, state, corrections, engine.cache(), engine.budget());
        compiling = true;
        return attempt.run();
    }

    private BuildResult inOneProcess(Plan plan, BuildCorrections corrections) throws IOException {
        context = context.inOneProcess();
        OneProcessAttempt attempt = new OneProcessAttempt(context, plan, state, corrections, engine);
        compiling = true;
        BuildResult result = attempt.run(remedies.needOneProcess());
        if (remedies.needOneProcess()) {
            log.warn("The compiler crashed or went wrong with separate processes. Until the next clean, the sources"
                    + request.subject() + " are built in one process, as by fpc -B");
        } else if (!context.knowsTheCompiler()
                && !result.work().isEmpty()
                && context.installed().isNewsToTheUser()) {
            log.warn("The plugin does not know Free Pascal "
                    + request.toolset().compiler().version()
                    + ", so it builds in one process, as fpc -B does. That is right, but slower");
        }
        return result;
    }

    private boolean needsOneProcess() {
        return request.options().oneProcess()
                || remedies.needOneProcess()
                || remembersAFailure()
                || !context.knowsTheCompiler();
    }

    /** Another compiler gets another chance, and so does a forced build. */
    private boolean remembersAFailure() {
        return !request.options().force()
                && state.corrections()
                        .oneProcessWith()
                        .equals(context.compilerKey().checksum());
    }

    /** That of an earlier build, if nothing that it looked at has changed. It does not cover borrowed sources. */
    private Optional<InputManifest> standingManifest(SourceTree tree) throws IOException {
        if (context.options().force() || context.options().dryRun() || needsOneProcess()) {
            return Optional.empty();
        }
        Digest key = InputManifest.requestKey(context, tree);
        for (InputManifest manifest : state.manifests()) {
            if (manifest.reach().meets(request.demand())
                    && manifest.sourcesHold(context, key)
                    && canRestOn(manifest)
                    && state.hasSameUnitsAndOutput(manifest, context)) {
                return Optional.of(manifest);
            }
        }
        return Optional.empty();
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

    private BuildContext with(List<String> options) throws IOException {
        if (options.isEmpty()) {
            return plain;
        }
        ModuleSpec spec = plain.request()
                .spec()
                .plusLast(CompilerArguments.interpret(options, plain.root(), request.inputs()), plain.target());
        return BuildContext.of(request.with(spec), engine.installations(), log);
    }
}
