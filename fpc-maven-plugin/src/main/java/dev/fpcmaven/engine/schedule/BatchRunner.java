package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.compiler.CompilerMessages;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.engine.invoke.CompilerInvocation;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.engine.invoke.FailureDiagnosis;
import dev.fpcmaven.engine.invoke.ProgramLink;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.io.Rethrown;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.FileGuard;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs batches side by side, each as soon as those that it needs are done. */
public final class BatchRunner {
    private static final long PROGRESS_INTERVAL = TimeUnit.SECONDS.toNanos(5);

    private final BuildContext context;
    private final Plan plan;
    private final ProcessBudget budget;
    private final Function<UnitCycle, Optional<Digest>> keyBeforeLinking;
    private final FileGuard guard = new FileGuard();
    private final Map<Batch, CompilerInvocation> invocations = new ConcurrentHashMap<>();
    private final Deque<Runnable> chores = new ArrayDeque<>();
    private final Set<Diagnostic> reported = ConcurrentHashMap.newKeySet();

    /** Takes a finished batch's output, by the path of each source. Called on the thread that runs the batches. */
    public interface Receiver {
        void accept(Batch batch, Map<String, CompilerOutput> output) throws IOException;
    }

    private record Finished(Batch batch, Map<String, CompilerOutput> output) {}

    /** {@code keyBeforeLinking} is asked of each program once its units are done, and is empty where nothing may be reused. */
    public BatchRunner(
            BuildContext context,
            Plan plan,
            ProcessBudget budget,
            Function<UnitCycle, Optional<Digest>> keyBeforeLinking) {
        this.keyBeforeLinking = keyBeforeLinking;
        this.context = context;
        this.plan = plan;
        this.budget = budget;
    }

    /** After an error in the sources, every batch that does not need the failed one still runs, so that all errors show. */
    public void run(List<Batch> batches, Receiver receiver) throws IOException {
        ScratchFolder scratch = ScratchFolder.create();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            schedule(batches, receiver, new ExecutorCompletionService<>(threads), scratch.path());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        } finally {
            threads.shutdownNow();
            invocations.clear();
            scratch.close();
        }
    }

    /** For a receiver: does something with a batch's output once the batches that waited for it have been started. */
    public void whenIdle(Runnable chore) {
        chores.add(chore);
    }

    /** Shows a warning once, however many units include its file. */
    public void report(Diagnostic warning) {
        if (context.isDependency()) {
            context.log().debug(warning.toString());
        } else if (reported.add(warning)) {
            warning.report(context.log());
        }
    }

    private void schedule(List<Batch> batches, Receiver receiver, CompletionService<Finished> results, Path scratch)
            throws IOException, InterruptedException {
        List<Batch> waiting = new ArrayList<>(batches);
        Set<Batch> done = new HashSet<>();
        List<Throwable> failures = new ArrayList<>();
        int total = batches.stream().mapToInt(batch -> batch.sources().size()).sum();
        int compiled = 0;
        int running = 0;
        long nextReport = System.nanoTime() + PROGRESS_INTERVAL;
        while (true) {
            boolean goOn = failures.stream().allMatch(CompileFailure.class::isInstance);
            // One more than may run, so that its sources are staged by the time that a processor is free.
            for (Iterator<Batch> next = waiting.iterator(); goOn && running <= budget.size() && next.hasNext(); ) {
                Batch batch = next.next();
                if (done.containsAll(batch.prerequisites())) {
                    next.remove();
                    Path place = scratch.resolve(String.format(Locale.ROOT, "%04d", waiting.size()));
                    Optional<Digest> key =
                            batch.isBinary() && batch.fromSource().isEmpty() && ProgramLink.appliesTo(context)
                                    ? keyBeforeLinking.apply(batch.cycles().get(0))
                                    : Optional.empty();
                    results.submit(() -> compile(batch, place, key));
                    running++;
                }
            }
            while (!chores.isEmpty()) {
                chores.remove().run();
            }
            if (running == 0) {
                break;
            }
            Future<Finished> result = results.poll(nextReport - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (result == null) {
                long underWay = invocations.values().stream()
                        .mapToLong(invocation -> invocation.written().size())
                        .sum();
                context.log().info("  " + Math.min(compiled + underWay, total) + " of " + total + " compiled");
                nextReport = System.nanoTime() + PROGRESS_INTERVAL;
                continue;
            }
            running--;
            try {
                Finished finished = result.get();
                invocations.remove(finished.batch());
                receiver.accept(finished.batch(), finished.output());
                done.add(finished.batch());
                compiled += finished.output().size();
            } catch (ExecutionException e) {
                failures.add(Objects.requireNonNull(e.getCause()));
            } catch (IOException | BuildException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw Rethrown.of(failures.stream()
                    .filter(failure -> !(failure instanceof CompileFailure))
                    .findFirst()
                    .orElseGet(() -> CompileFailure.ofAll(
                            failures.stream().map(CompileFailure.class::cast).toList())));
        }
    }

    private Finished compile(Batch batch, Path place, Optional<Digest> linkKey) throws IOException {
        List<PlannedSource> sources = batch.sources();
        if (sources.isEmpty()) {
            // Only compiled units, which waited because they use one that this module replaces.
            return new Finished(batch, Map.of());
        }
        CompilerInvocation invocation = new CompilerInvocation(context, plan, sources, batch.fromSource(), place);
        ProcessBuilder process = invocation.stage(batch.fromSource()
                .map(all -> all.borrowed().folders())
                .orElseGet(() -> Stream.concat(
                                plan.graph().upstreamFolders().stream(),
                                Stream.of(context.layout().units()))
                        .toList()));

        guard.hold(readInPlace(!sources.get(0).isUnit()));
        invocations.put(batch, invocation);
        ChildProcess.Outcome outcome = linkKey.isPresent()
                ? new ProgramLink(context, invocation, sources.get(0), linkKey.get())
                        .run(process, step -> run(step, batch))
                : run(process, batch);

        guard.requireUntouched();
        CompilerMessages.Report report = invocation.report(outcome);
        List<Diagnostic> diagnostics = report.diagnostics();
        List<Diagnostic> warnings =
                diagnostics.stream().filter(diagnostic -> !diagnostic.isError()).toList();
        Optional<ProcessBuilder> trace = report.exitCode() == 0 ? Optional.empty() : invocation.traceOf(process);
        CompileFailure.refuse(invocation.unforeseen(trace.isPresent() ? run(trace.get(), batch) : outcome, report));
        if (!report.failedWithoutError()) {
            warnings.forEach(this::report);
        }
        if (report.exitCode() != 0) {
            throw FailureDiagnosis.of(context, plan, invocation, report);
        }
        long count = warnings.stream()
                .filter(warning -> warning.severity() == Diagnostic.Severity.WARNING)
                .count();
        if (count > 0 && context.options().failOnWarning()) {
            throw new BuildException(
                    "The compiler gave " + Text.count(count, "warning") + ", and failOnWarning is set.");
        }
        return new Finished(batch, invocation.collect(warnings));
    }

    private ChildProcess.Outcome run(ProcessBuilder process, Batch batch) throws IOException {
        context.log().debug(String.join(" ", process.command()));
        return budget.run(process, batch);
    }

    /** What the compiler reads where it is, and not from a staged copy. Another build may replace any of it. */
    private List<HashedFile> readInPlace(boolean linking) {
        List<HashedFile> files = new ArrayList<>(context.setup().files());
        files.addAll(context.optionFiles().all());
        plan.externalUnits().forEach(unit -> files.addAll(linking ? unit.files() : List.of(unit.ppu())));
        if (linking) {
            files.addAll(context.libraries().own());
            files.addAll(context.libraries().machines());
        }
        return files;
    }
}
