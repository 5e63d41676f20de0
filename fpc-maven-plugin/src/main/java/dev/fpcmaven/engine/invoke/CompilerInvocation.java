package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.compiler.CompilerMessages;
import dev.fpcmaven.compiler.ObjectCode;
import dev.fpcmaven.compiler.OptionPaths;
import dev.fpcmaven.compiler.PpuFile;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.ContentHash;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.LargeFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Discoveries;
import dev.fpcmaven.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One compiler process: its folder, its command line, and what it leaves behind. */
public final class CompilerInvocation {
    /** Beside the mirrored sources, which never have a hidden folder of this name. */
    private static final String UNITS = ".fpc/units";

    private static final String BINARIES = ".fpc/bin";

    private static final int LONGEST_FOLDER = 160;

    private final BuildContext context;
    private final UnitGraph graph;
    private final List<PlannedSource> sources;
    private final Path root;
    private final Path folder;
    private final StagedSources staged;

    public CompilerInvocation(BuildContext context, Plan plan, List<PlannedSource> sources, Path place) {
        this.context = context;
        this.graph = plan.graph();
        this.sources = sources;
        this.root = StagedSources.rootOf(sources, context.root());
        // Debug information can be made to name the sources' real folder only if that is no longer than this one.
        int lacking = root.toString().getBytes(UTF_8).length - place.toString().length();
        boolean pad =
                context.setup().debugInfo() && lacking > 0 && place.toString().length() + lacking <= LONGEST_FOLDER;
        this.folder = pad ? place.resolve("_".repeat(lacking)) : place;
        this.staged = new StagedSources(context, plan, root, folder);
    }

    public Path unitFolder() {
        return folder.resolve(UNITS);
    }

    public long unitsWritten() {
        return FileTrees.names(unitFolder()).stream()
                .filter(name -> name.endsWith(".ppu") && !name.startsWith(BatchDriver.NAME))
                .count();
    }

    /** Copies the sources, and gives the process that compiles them against the units in these folders. */
    public ProcessBuilder stage(List<Path> unitFolders) throws IOException {
        Files.createDirectories(unitFolder());
        Files.createDirectories(folder.resolve(BINARIES));
        staged.stage(sources);
        List<String> command = new ArrayList<>(
                List.of(context.request().toolset().compiler().executable().toString()));
        // Notes are on in the compiler's usual configuration, and -Sen does nothing without them.
        command.addAll(List.of("-l-", "-v0", context.valuesOf("-Se").toString().contains("n") ? "-vewn" : "-vew"));
        // Ours come first, so that no folder that an option names can hide a unit of the module or of a dependency.
        int links = 0;
        for (Path units : unitFolders) {
            String link = link(units, links++);
            command.addAll(List.of("-Fu" + link, "-Fl" + link));
        }
        // The compiler reads each folder on its path, file by file, until it has found a unit. This spares it the rest.
        graph.installedFolders().forEach(installed -> command.add("-Fu" + installed));
        String module = OptionPaths.namedBy(context.arguments(), context.root()).isEmpty()
                        && context.valuesOf("-FW").isEmpty()
                ? ""
                : link(context.root(), links++);
        command.addAll(OptionPaths.relocate(context.arguments(), context.root(), path -> module + "/" + path));
        // -Ur: the compiler must take a .ppu as it is, and never go looking for its source.
        command.addAll(List.of("-vebq", "-Ur", "-FU" + UNITS, "-FE" + BINARIES));
        for (Path libraries : context.settings().libraryDirectories()) {
            String link = link(libraries, links++);
            command.addAll(List.of("-Fl" + link, "-Fo" + link));
        }
        command.add(sources.get(0).isUnit() ? writeDriver() : "./" + staged.entryOf(sources.get(0)));
        ProcessBuilder process = new ProcessBuilder(OptionPaths.passable(command, folder)).directory(folder.toFile());
        ChildProcess.setEnvironment(process, context.options().environment());
        // A .ppu holds its sources' times, which on some hosts the compiler converts to local time.
        process.environment().put("TZ", "UTC");
        return process;
    }

    public CompilerMessages.Report report(ChildProcess.Outcome outcome) {
        CompilerMessages.Report report = context.setup().messages().parse(outcome, folder);
        List<Diagnostic> diagnostics = report.diagnostics().stream()
                .filter(diagnostic -> diagnostic.isError()
                        || diagnostic
                                .position()
                                .filter(at -> at.file().startsWith(unitFolder()))
                                .isEmpty())
                .filter(diagnostic -> !context.setup().announces(diagnostic.text()))
                .map(staged::translate)
                .distinct()
                .toList();
        return new CompilerMessages.Report(report.exitCode(), diagnostics, report.countedErrors());
    }

    /** The output of each source, by its path. */
    public Map<String, CompilerOutput> collect(List<Diagnostic> warnings) throws IOException {
        Map<String, List<String>> byOwner = new HashMap<>();
        Set<String> assets = sources.stream()
                .flatMap(source -> source.assets().stream())
                .map(Asset::name)
                .collect(Collectors.toSet());
        for (String name : FileTrees.names(unitFolder())) {
            if (!assets.contains(name)) {
                String owner = UnitName.ofFileName(name).lowerCase();
                byOwner.computeIfAbsent(
                                name.endsWith(".a") ? owner.replaceFirst("^lib(imp|p)", "") : owner,
                                key -> new ArrayList<>())
                        .add(name);
            }
        }
        byOwner.remove(BatchDriver.NAME);
        Map<Path, List<Diagnostic>> byFile = warnings.stream()
                .filter(warning -> warning.position().isPresent())
                .collect(Collectors.groupingBy(
                        warning -> warning.position().orElseThrow().file()));
        BatchUnits units = readUnits(byOwner);
        Map<String, CompilerOutput> compiled = new HashMap<>();
        for (PlannedSource source : sources) {
            List<String> names =
                    Objects.requireNonNullElse(byOwner.remove(source.name().lowerCase()), List.of());
            List<Diagnostic> own = new ArrayList<>();
            for (SourceFile text : source.source().texts()) {
                byFile.getOrDefault(text.path(), List.of())
                        .forEach(warning -> own.add(warning.in(Path.of(context.relative(text.path())))));
            }
            compiled.put(
                    source.path(),
                    new CompilerOutput(
                            source.isUnit() ? unitFiles(source, names, units) : binaryFiles(source, names), own));
        }
        for (List<String> names : byOwner.values()) {
            for (String name : names) {
                if (name.endsWith(".ppu")) {
                    throw new BuildException("The compiler found the source of unit " + UnitName.ofFileName(name)
                            + " through a -Fu option, a $UNITPATH directive or fpc.cfg, where changes to it would go"
                            + " unseen. Add its folder to <sourceDirectories> instead.");
                }
            }
        }
        return compiled;
    }

    private BatchUnits readUnits(Map<String, List<String>> byOwner) throws IOException {
        BatchUnits units = new BatchUnits();
        for (PlannedSource unit : sources.stream().filter(PlannedSource::isUnit).toList()) {
            Optional<String> ppu = byOwner.getOrDefault(unit.name().lowerCase(), List.of()).stream()
                    .filter(name -> name.endsWith(".ppu"))
                    .findFirst();
            if (ppu.isEmpty()
                    || !units.add(unit.name(), Files.readAllBytes(unitFolder().resolve(ppu.get())))) {
                throw incomplete(unit.name().ppuFileName());
            }
            requireOwnFilesOnly(unit, units.get(unit.name()));
        }
        return units;
    }

    /** A directive that the scan missed may find a file that was staged for another unit. No key would cover that. */
    private void requireOwnFilesOnly(PlannedSource unit, PpuFile ppu) {
        Set<String> staging = staged.fileNamesOf(unit).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        for (String path : ppu.sourceFiles()) {
            if (!staging.contains(path.replaceAll(".*[/\\\\]", "").toLowerCase(Locale.ROOT))) {
                SourceFile main = unit.source().texts().get(0);
                throw CompileFailure.unforeseen(
                        main.path() + " includes " + path
                                + " in a way that the build cannot follow. Name it in a plain $I directive.",
                        new Discoveries.Discovery(main.path(), main.checksum(), false, path));
            }
        }
    }

    private Map<Output, Content> unitFiles(PlannedSource unit, List<String> names, BatchUnits units)
            throws IOException {
        Map<Output, Content> files = new LinkedHashMap<>();
        for (String name : names) {
            if (name.endsWith(".ppu")) {
                byte[] ppu = units.mended(unit.name(), context, graph);
                files.put(new Output(false, unit.name().ppuFileName(), ContentHash.of(ppu)), Content.of(ppu));
            } else {
                add(files, false, unitFolder().resolve(name), name);
            }
        }
        return files;
    }

    /** The binary comes first. Of what else the compiler wrote, only resource strings and link maps are of use. */
    private Map<Output, Content> binaryFiles(PlannedSource program, List<String> unitFolderNames) throws IOException {
        Map<Output, Content> files = new LinkedHashMap<>();
        List<String> names = new ArrayList<>(FileTrees.names(folder.resolve(BINARIES)));
        names.sort(Comparator.comparing(name -> name.matches(".*\\.(dbg|map|a|res|sh|bat)")));
        String stagedName = UnitName.ofFile(Path.of(staged.entryOf(program))).toString();
        for (String name : names) {
            if (Files.isRegularFile(folder.resolve(BINARIES).resolve(name))) {
                add(
                        files,
                        true,
                        folder.resolve(BINARIES).resolve(name),
                        name.replace(stagedName, program.name().toString()));
            }
        }
        if (files.isEmpty()) {
            throw incomplete(program.name().toString());
        }
        for (String name : unitFolderNames) {
            if (name.endsWith(".rsj")) {
                add(files, false, unitFolder().resolve(name), program.name() + "-program.rsj");
            }
        }
        return files;
    }

    private void add(Map<Output, Content> files, boolean binary, Path file, String name) throws IOException {
        LargeFile bytes = LargeFile.edit(file);
        boolean code = name.endsWith(".o") || (binary && files.isEmpty());
        if ((code && !ObjectCode.isWhole(bytes.bytes())) || !bytes.bytes().hasRemaining()) {
            throw incomplete(name);
        }
        if (code) {
            // Also without -g: a $D+ directive turns debug information on.
            ObjectCode.renameFolder(bytes, folder, context.setup().debugInfo() ? root.toString() : ".");
        }
        Content content = bytes.content(binary);
        files.put(new Output(binary, name, content.hash()), content);
    }

    private BuildException incomplete(String name) {
        return new BuildException("The compiler reported success, but " + name + " is missing or cut short."
                + " Is the disk that holds " + System.getProperty("java.io.tmpdir") + " full?");
    }

    private String writeDriver() throws IOException {
        String driver = UNITS + "/" + BatchDriver.NAME + ".pas";
        Files.writeString(folder.resolve(driver), BatchDriver.of(sources, staged, context));
        return driver;
    }

    /** A short and plain name for a folder, whatever its real one holds. Where links are not allowed, the real one. */
    private String link(Path target, int number) {
        String name = ".fpc/" + number;
        try {
            Files.createSymbolicLink(folder.resolve(name), target);
            return name;
        } catch (IOException | UnsupportedOperationException e) {
            return target.toString();
        }
    }
}
