package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.CompilerMessages;
import dev.fpcmaven.compiler.CompilerTrace;
import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.options.OptionPaths;
import dev.fpcmaven.engine.plan.BorrowedSources;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.scan.SourceKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One compiler process: its folder, its command line, and what it leaves behind. */
public final class CompilerInvocation {
    /** Beside the mirrored sources, which never have a hidden folder of this name. */
    static final String UNITS = ".fpc/units";

    static final String BINARIES = ".fpc/bin";

    private static final int LONGEST_FOLDER = 160;
    private final BuildContext context;
    private final UnitGraph graph;
    private final List<PlannedSource> sources;
    private final Optional<FromSource> fromSource;
    private final List<PlannedSource> own;
    private final List<BorrowedSources.Loan> loans;
    private final List<PlannedSource> readable;
    private final Path root;
    private final Path folder;
    private final StagedSources staged;

    public CompilerInvocation(
            BuildContext context, Plan plan, List<PlannedSource> sources, Optional<FromSource> fromSource, Path place) {
        this.context = context;
        this.graph = plan.graph();
        this.sources = sources;
        this.fromSource = fromSource;
        Set<String> paths = sources.stream().map(PlannedSource::path).collect(Collectors.toSet());
        this.own = Stream.concat(
                        sources.stream(),
                        fromSource.stream()
                                .flatMap(all -> all.units().stream())
                                .filter(unit -> !paths.contains(unit.path())))
                .toList();
        this.loans = fromSource.map(all -> all.borrowed().loans()).orElse(List.of());
        this.readable = Stream.concat(own.stream(), loans.stream().flatMap(loan -> loan.plan().sources().stream()))
                .toList();
        this.root = StagedSources.rootOf(readable, context.root());
        // Debug information can be made to name the sources' real folder only if that is no longer than this one.
        int lacking = root.toString().getBytes(CodePages.OF_PATHS).length
                - place.toString().getBytes(CodePages.OF_PATHS).length;
        boolean pad =
                context.setup().debugInfo() && lacking > 0 && place.toString().length() + lacking <= LONGEST_FOLDER;
        this.folder = pad ? place.resolve("_".repeat(lacking)) : place;
        this.staged = new StagedSources(context, plan, root, folder);
    }

    public Path unitFolder() {
        return folder.resolve(UNITS);
    }

    /** Copies the sources, and gives the process that compiles them against the units in these folders. */
    public ProcessBuilder stage(List<Path> unitFolders) throws IOException {
        Files.createDirectories(unitFolder());
        Files.createDirectories(folder.resolve(BINARIES));
        staged.stage(own, loans);
        List<String> command =
                new ArrayList<>(List.of(context.toolset().executable().toString()));
        // Notes are on in the compiler's usual configuration, and -Sen does nothing without them.
        command.addAll(List.of("-l-", "-v0", context.valuesOf("-Se").toString().contains("n") ? "-vewn" : "-vew"));
        // Ours come first, so that no folder that an option names can hide a unit of the module or of a dependency.
        int links = 0;
        if (fromSource.isPresent()) {
            command.addAll(sourcePath());
        }
        for (Path units : unitFolders) {
            String link = ShortPaths.ofFiles(folder, ".fpc/" + links++, units);
            command.addAll(List.of("-Fu" + link, "-Fl" + link));
        }
        // The compiler reads each folder on its path, file by file, until it has found a unit. This spares it the rest.
        graph.installedFolders().forEach(installed -> command.add("-Fu" + installed));
        command.addAll(context.toolset().locations());
        String module = OptionPaths.anyRelative(context.arguments(), context.root())
                ? ShortPaths.link(folder, ".fpc/" + links++, context.root())
                : "";
        command.addAll(OptionPaths.relocate(context.arguments(), context.root(), path -> module + "/" + path));
        staged.feedback().ifPresent(file -> command.add("-Fw" + file));
        if (fromSource.map(FromSource::release).orElse(true)) {
            // The compiler must take a .ppu as it is, and never go looking for its source.
            command.add("-Ur");
        }
        command.addAll(List.of("-vebq", "-FU" + UNITS, "-FE" + BINARIES));
        if (!context.options().dryRun() && context.knowsTheCompiler() && !isOfUnitsAlone()) {
            command.add(CompilerTrace.OF_UNITS);
            if (!sources.get(0).isUnit() && Unforeseen.mayIncludeMore(readable)) {
                command.add(CompilerTrace.OF_INCLUDES);
            }
        }
        for (Path libraries : context.settings().libraryDirectories()) {
            String link = ShortPaths.ofFiles(folder, ".fpc/" + links++, libraries);
            command.addAll(List.of("-Fl" + link, "-Fo" + link));
        }
        if (context.target().isMacos() && !sources.get(0).isUnit()) {
            command.addAll(new MacLink(context, graph, readable).options());
        }
        Optional<SystemLibraries> system = context.toolset().supplement().libraries();
        if (system.isPresent() && !sources.get(0).isUnit()) {
            command.addAll(new StagedSystem(system.get(), context.setup().libraryFolders(), folder)
                    .stage(sources.get(0).source().kind() != SourceKind.LIBRARY));
        }
        command.add(
                sources.get(0).isUnit()
                        ? UNITS + "/"
                                + new BatchDriver(
                                                context,
                                                graph,
                                                fromSource
                                                        .map(FromSource::entries)
                                                        .orElse(sources),
                                                staged)
                                        .writeInto(unitFolder())
                        : "./" + staged.entryOf(sources.get(0)));
        return process(OptionPaths.passable(command, folder));
    }

    /** All that it may compile. */
    public List<PlannedSource> sources() {
        return readable;
    }

    /** The options with which the compiler finds each staged unit by its name. */
    private List<String> sourcePath() {
        Stream<String> folders = readable.stream()
                .filter(PlannedSource::isUnit)
                .map(unit -> "./" + staged.entryOf(unit).replaceAll("[^/]*$", ""))
                .distinct()
                .flatMap(path -> Stream.of("-Fu" + path, "-Fl" + path));
        return Stream.concat(
                        folders,
                        loans.stream()
                                .flatMap(loan -> loan.context().namespaces().stream())
                                .distinct()
                                .map(name -> "-FN" + name))
                .toList();
    }

    Path folder() {
        return folder;
    }

    /** What debug information is to name in place of the process's folder. */
    String folderInDebugInfo() {
        return context.setup().debugInfo() ? root.toString() : ".";
    }

    ProcessBuilder process(List<String> command) {
        ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
        ChildProcess.setEnvironment(process, context.options().environment());
        // A .ppu holds its sources' times, which on some hosts the compiler converts to local time.
        ChildProcess.setVariable(process, "TZ", "UTC");
        // Apple's linker would record the time of each object file.
        ChildProcess.setVariable(process, "ZERO_AR_DATE", "1");
        return process;
    }

    public CompilerMessages.Report report(ChildProcess.Outcome outcome) {
        CompilerMessages.Report report = context.setup().messages().parse(BatchDriver.withoutItsStop(outcome), folder);
        List<Diagnostic> diagnostics = report.diagnostics().stream()
                .filter(diagnostic -> diagnostic.isError()
                        || diagnostic
                                .position()
                                .filter(at -> at.file().startsWith(unitFolder()))
                                .isEmpty())
                .filter(diagnostic -> !context.setup().announces(diagnostic.text()))
                .map(staged::translate)
                .filter(diagnostic -> diagnostic.isError() || !isOfBorrowedSource(diagnostic))
                .distinct()
                .toList();
        return new CompilerMessages.Report(report.exitCode(), diagnostics, report.countedErrors());
    }

    private boolean isOfBorrowedSource(Diagnostic diagnostic) {
        return !loans.isEmpty()
                && sourceOf(diagnostic)
                        .filter(source -> readable.indexOf(source) >= own.size())
                        .isPresent();
    }

    Stream<PlannedSource> faulty(CompilerMessages.Report report) {
        return report.diagnostics().stream().filter(Diagnostic::isError).flatMap(error -> sourceOf(error).stream());
    }

    private Optional<PlannedSource> sourceOf(Diagnostic diagnostic) {
        return diagnostic
                .position()
                .flatMap(at -> readable.stream()
                        .filter(source -> source.source().texts().stream()
                                .anyMatch(text -> text.path().equals(at.file())))
                        .findFirst());
    }

    /** What the process has read that the scan did not foresee. Units that compile are checked by their {@code .ppu} files instead. */
    public Discoveries unforeseen(ChildProcess.Outcome outcome, CompilerMessages.Report report) {
        if (report.exitCode() == 0 && isOfUnitsAlone()) {
            return Discoveries.NONE;
        }
        PlannedSource asker = faulty(report).findFirst().orElse(sources.get(0));
        CompilerTrace trace = CompilerTrace.of(outcome.output());
        Unforeseen unforeseen = new Unforeseen(context, graph, staged);
        return unforeseen
                .units(trace.units(), own, asker)
                .plus(Discoveries.of(
                        asker.source(),
                        false,
                        trace.includes().stream()
                                .filter(path -> !staged.holds(path))
                                .toList()));
    }

    /** Units that fail may have done so for loading what an earlier build left, and a second process shows that. The first is not traced, because an inline routine records the verbosity, and its {@code .ppu} must be the one that others were published against. */
    public Optional<ProcessBuilder> traceOf(ProcessBuilder failed) {
        return isOfUnitsAlone() && context.knowsTheCompiler()
                ? Optional.of(process(Stream.concat(failed.command().stream(), Stream.of(CompilerTrace.OF_UNITS))
                        .toList()))
                : Optional.empty();
    }

    private boolean isOfUnitsAlone() {
        return sources.get(0).isUnit() && fromSource.isEmpty();
    }

    /** The output of each of the module's sources that it has compiled, by its path. */
    public Map<String, CompilerOutput> collect(List<Diagnostic> warnings) throws IOException {
        Set<UnitName> written = written();
        List<PlannedSource> made = Stream.concat(
                        sources.stream(),
                        own.stream().skip(sources.size()).filter(unit -> written.contains(unit.name())))
                .toList();
        return new OutputCollector(context, graph, made, staged, folder, folderInDebugInfo())
                .collect(warnings, readable);
    }

    /** The units that it has finished so far. */
    public Set<UnitName> written() {
        return FileTrees.names(unitFolder()).stream()
                .filter(name -> name.endsWith(".ppu") && !name.startsWith(BatchDriver.NAME))
                .map(UnitName::ofFileName)
                .collect(Collectors.toSet());
    }
}
