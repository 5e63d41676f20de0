package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.compiler.CompilerMessages;
import dev.fpcmaven.compiler.ObjectCode;
import dev.fpcmaven.compiler.PpuFile;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.io.ContentHash;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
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
    private static final String DRIVER = "fpc_maven_batch";
    /** Only where -Sew would fail the driver for using such a unit, because the units that it uses inherit these. */
    private static final String NO_UNIT_WARNINGS =
            "{$warn unit_deprecated off}{$warn unit_platform off}{$warn unit_library off}{$warn unit_experimental off}";

    private static final int LONGEST_FOLDER = 160;

    private final BuildContext context;
    private final UnitGraph graph;
    private final List<PlannedSource> sources;
    private final Path root;
    private final Path folder;
    private final StagedSources staged;

    public CompilerInvocation(BuildContext context, UnitGraph graph, List<PlannedSource> sources, Path place) {
        this.context = context;
        this.graph = graph;
        this.sources = sources;
        this.root = StagedSources.rootOf(sources, context.root());
        // Debug information can be made to name the sources' real folder only if that is no longer than this one.
        int lacking = root.toString().getBytes(UTF_8).length - place.toString().length();
        boolean pad =
                context.setup().debugInfo() && lacking > 0 && place.toString().length() + lacking <= LONGEST_FOLDER;
        this.folder = pad ? place.resolve("_".repeat(lacking)) : place;
        this.staged = new StagedSources(context, graph, root, folder);
    }

    public Path unitFolder() {
        return folder.resolve(UNITS);
    }

    public long unitsWritten() {
        return FileTrees.names(unitFolder()).stream()
                .filter(name -> name.endsWith(".ppu") && !name.startsWith(DRIVER))
                .count();
    }

    /** Copies the sources, and gives the process that compiles them against the units in these folders. */
    public ProcessBuilder stage(List<Path> unitFolders) throws IOException {
        Files.createDirectories(unitFolder());
        Files.createDirectories(folder.resolve(BINARIES));
        staged.stage(sources);
        List<String> command = new ArrayList<>(
                List.of(context.request().toolset().compiler().executable().toString()));
        command.addAll(List.of("-l-", "-v0", "-vew"));
        // Ours come first, so that no folder that an option names can hide a unit of the module or of a dependency.
        int links = 0;
        for (Path units : unitFolders) {
            command.add("-Fu" + link(units, links++));
        }
        // The compiler reads each folder on its path, file by file, until it has found a unit. This spares it the rest.
        graph.installedFolders().forEach(installed -> command.add("-Fu" + installed));
        command.addAll(context.arguments());
        // -Ur: the compiler must take a .ppu as it is, and never go looking for its source.
        command.addAll(List.of("-vebq", "-Ur", "-FU" + UNITS, "-FE" + BINARIES));
        for (Path libraries : context.settings().libraryDirectories()) {
            String link = link(libraries, links++);
            command.addAll(List.of("-Fl" + link, "-Fo" + link));
        }
        command.add(sources.get(0).isUnit() ? writeDriver() : "./" + staged.entryOf(sources.get(0)));
        ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
        process.environment().clear();
        process.environment().putAll(context.options().environment());
        // A .ppu holds its sources' times, which on some hosts the compiler converts to local time.
        process.environment().put("TZ", "UTC");
        return process;
    }

    public List<Diagnostic> diagnostics(ChildProcess.Outcome outcome) {
        return CompilerMessages.parse(outcome, folder).stream()
                .filter(diagnostic -> diagnostic.isError()
                        || diagnostic
                                .position()
                                .filter(at -> at.file().startsWith(unitFolder()))
                                .isEmpty())
                .filter(diagnostic -> !context.setup().announces(diagnostic.text()))
                .map(staged::translate)
                .distinct()
                .toList();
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
        byOwner.remove(DRIVER);
        Map<Path, List<Diagnostic>> byFile = warnings.stream()
                .filter(warning -> warning.position().isPresent())
                .collect(Collectors.groupingBy(
                        warning -> warning.position().orElseThrow().file()));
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
                    new CompilerOutput(source.isUnit() ? unitFiles(source, names) : binaryFiles(source, names), own));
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

    private Map<Output, byte[]> unitFiles(PlannedSource unit, List<String> names) throws IOException {
        Map<Output, byte[]> files = new LinkedHashMap<>();
        for (String name : names) {
            add(
                    files,
                    false,
                    unitFolder().resolve(name),
                    name.endsWith(".ppu") ? unit.name().ppuFileName() : name);
        }
        if (names.stream().noneMatch(name -> name.endsWith(".ppu"))) {
            throw incomplete(unit.name().ppuFileName());
        }
        return files;
    }

    /** The binary comes first. Of what else the compiler wrote, only resource strings and link maps are of use. */
    private Map<Output, byte[]> binaryFiles(PlannedSource program, List<String> unitFolderNames) throws IOException {
        Map<Output, byte[]> files = new LinkedHashMap<>();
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

    private void add(Map<Output, byte[]> files, boolean binary, Path file, String name) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        boolean code = name.endsWith(".o") || (binary && files.isEmpty());
        if ((code && !ObjectCode.isWhole(bytes))
                || (name.endsWith(".ppu") && PpuFile.parse(bytes).isEmpty())
                || bytes.length == 0) {
            throw incomplete(name);
        }
        if (code) {
            // Also without -g: a $D+ directive turns debug information on.
            ObjectCode.renameFolder(bytes, folder, context.setup().debugInfo() ? root.toString() : ".");
        }
        files.put(new Output(binary, name, ContentHash.of(bytes)), bytes);
    }

    private BuildException incomplete(String name) {
        return new BuildException("The compiler reported success, but " + name + " is missing or cut short."
                + " Is the disk that holds " + System.getProperty("java.io.tmpdir") + " full?");
    }

    /** A unit that uses the whole batch. It names each file, so that no other unit of that name can be taken for it. */
    private String writeDriver() throws IOException {
        String uses = sources.stream()
                .map(unit -> "&" + unit.name().toString().replace(".", ".&") + " in '" + staged.entryOf(unit) + "'")
                .collect(Collectors.joining(",\n  "));
        String driver = UNITS + "/" + DRIVER + ".pas";
        Files.writeString(
                folder.resolve(driver),
                Rewrites.guardForMode(context, Optional.of(SyntaxMode.OBJFPC))
                        + "{$mode objfpc}" + (context.valuesOf("-Se").toString().contains("w") ? NO_UNIT_WARNINGS : "")
                        + "\nunit " + DRIVER
                        + ";\ninterface\nuses\n  " + uses + ";\nimplementation\nend.\n");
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
