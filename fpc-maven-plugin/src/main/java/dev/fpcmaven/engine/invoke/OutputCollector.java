package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.binary.ObjectCode;
import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.tree.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes what a compiler process has left in its folder, checks it, and sorts it by source. */
final class OutputCollector {
    private final BuildContext context;
    private final UnitGraph graph;
    private final List<PlannedSource> sources;
    private final StagedSources staged;
    private final String folderInDebugInfo;
    private final Path folder;
    private final Path unitFolder;
    private final Path binaryFolder;

    /** The folder is the process's own. */
    OutputCollector(
            BuildContext context,
            UnitGraph graph,
            List<PlannedSource> sources,
            StagedSources staged,
            Path folder,
            String folderInDebugInfo) {
        this.context = context;
        this.graph = graph;
        this.sources = sources;
        this.staged = staged;
        this.folderInDebugInfo = folderInDebugInfo;
        this.folder = folder;
        this.unitFolder = folder.resolve(CompilerInvocation.UNITS);
        this.binaryFolder = folder.resolve(CompilerInvocation.BINARIES);
    }

    /** The output of each source, by its path. Any other unit that the compiler has written must be one of those staged. */
    Map<String, CompilerOutput> collect(List<Diagnostic> warnings, List<PlannedSource> everyStaged) throws IOException {
        Map<String, List<String>> byOwner = new HashMap<>();
        Set<String> assets = sources.stream()
                .flatMap(source -> source.assets().stream())
                .map(Asset::name)
                .collect(Collectors.toSet());
        for (String name : FileTrees.names(unitFolder)) {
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
        BatchUnits units = context.knowsTheCompiler() ? readUnits(byOwner) : new BatchUnits();
        // A large cycle leaves tens of megabytes to hash, while all that uses it waits.
        List<CompilerOutput> outputs = InParallel.map(
                sources,
                source -> outputOf(source, byOwner.getOrDefault(source.name().lowerCase(), List.of()), units, byFile));
        Map<String, CompilerOutput> compiled = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            compiled.put(sources.get(i).path(), outputs.get(i));
        }
        everyStaged.forEach(source -> byOwner.remove(source.name().lowerCase()));
        List<String> strays = byOwner.values().stream()
                .flatMap(List::stream)
                .filter(name -> name.endsWith(".ppu"))
                .map(name -> UnitName.ofFileName(name).toString())
                .sorted()
                .toList();
        if (!strays.isEmpty()) {
            throw new CompileFailure(
                    "The compiler found the source of unit " + strays.get(0)
                            + " through a -Fu option, a $UNITPATH directive or fpc.cfg, where changes to it would go"
                            + " unseen. Add its folder to <sourceDirectories> instead.",
                    CompileFailure.Remedy.SCAN_AGAIN,
                    Discoveries.of(sources.get(0).source(), true, strays));
        }
        return compiled;
    }

    private CompilerOutput outputOf(
            PlannedSource source, List<String> names, BatchUnits units, Map<Path, List<Diagnostic>> warnings)
            throws IOException {
        List<Diagnostic> own = new ArrayList<>();
        for (SourceFile text : source.source().texts()) {
            warnings.getOrDefault(text.path(), List.of())
                    .forEach(warning -> own.add(warning.in(Path.of(context.relative(text.path())))));
        }
        if (!source.isUnit()) {
            return new CompilerOutput(binaryFiles(source, names), own, List.of(), PpuSurface.NONE);
        }
        if (!context.knowsTheCompiler()) {
            byte[] ppu = ppuOf(source, names);
            return new CompilerOutput(
                    unitFiles(source, names, ppu),
                    own,
                    source.source().uses().stream()
                            .flatMap(use -> graph.meaningOf(use).stream())
                            .distinct()
                            .toList(),
                    PpuSurface.whole(ContentHash.of(ppu).digest()));
        }
        byte[] ppu = units.mended(source.name(), context, graph);
        return new CompilerOutput(
                unitFiles(source, names, ppu),
                own,
                List.copyOf(units.get(source.name()).uses().keySet()),
                PpuSurface.of(ppu));
    }

    private BatchUnits readUnits(Map<String, List<String>> byOwner) throws IOException {
        BatchUnits units = new BatchUnits();
        for (PlannedSource unit : sources.stream().filter(PlannedSource::isUnit).toList()) {
            if (!units.add(
                    unit.name(), ppuOf(unit, byOwner.getOrDefault(unit.name().lowerCase(), List.of())))) {
                throw cutShort(unit.name().ppuFileName());
            }
            CompileFailure.refuse(new Unforeseen(context, graph, staged)
                    .includes(units.get(unit.name()).sourceFiles(), unit));
        }
        return units;
    }

    private byte[] ppuOf(PlannedSource unit, List<String> names) throws IOException {
        return Files.readAllBytes(unitFolder.resolve(names.stream()
                .filter(name -> name.endsWith(".ppu"))
                .findFirst()
                .orElseThrow(() -> missing(unit.name().ppuFileName()))));
    }

    private Map<Output, Content> unitFiles(PlannedSource unit, List<String> names, byte[] ppu) throws IOException {
        Map<Output, Content> files = new LinkedHashMap<>();
        for (String name : names) {
            if (name.endsWith(".ppu")) {
                files.put(new Output(false, unit.name().ppuFileName(), ContentHash.of(ppu)), Content.of(ppu));
            } else {
                add(files, false, unitFolder.resolve(name), name);
            }
        }
        return files;
    }

    /** The binary comes first. Of what else the compiler wrote, only resource strings and link maps are of use. */
    private Map<Output, Content> binaryFiles(PlannedSource program, List<String> unitFolderNames) throws IOException {
        Map<Output, Content> files = new LinkedHashMap<>();
        List<String> names = new ArrayList<>(FileTrees.names(binaryFolder));
        names.sort(Comparator.comparing(name -> name.matches(".*\\.(dbg|map|a|res|sh|bat)")));
        String outputName = ModuleSources.outputNameOf(program.source(), context.settings());
        String stagedName = UnitName.ofFile(Path.of(staged.entryOf(program))).toString();
        for (String name : names) {
            if (Files.isRegularFile(binaryFolder.resolve(name))) {
                add(files, true, binaryFolder.resolve(name), name.replace(stagedName, outputName));
            }
        }
        if (files.isEmpty()) {
            throw missing(program.name().toString());
        }
        for (String name : names.stream().filter(each -> each.endsWith(".dSYM")).toList()) {
            for (Path file : FileTrees.files(binaryFolder.resolve(name))) {
                if (file.endsWith("Info.plist") || FileTrees.parent(file).endsWith("DWARF")) {
                    add(
                            files,
                            true,
                            file,
                            FileTrees.relative(binaryFolder, file).replace(stagedName, outputName));
                }
            }
        }
        for (String name : unitFolderNames) {
            if (name.endsWith(".rsj")) {
                add(files, false, unitFolder.resolve(name), program.name() + "-program.rsj");
            }
        }
        return files;
    }

    private void add(Map<Output, Content> files, boolean binary, Path file, String name) throws IOException {
        LargeFile bytes = LargeFile.edit(file);
        boolean code = name.endsWith(".o") || (binary && files.isEmpty());
        if ((code && !ObjectCode.isWhole(bytes.bytes())) || !bytes.bytes().hasRemaining()) {
            throw cutShort(name);
        }
        if (binary && context.target().isMacos()) {
            // The binary itself stays as it was signed.
            if (!code) {
                ObjectCode.renameFolderInTable(bytes, folder, folderInDebugInfo);
            }
        } else if (code) {
            // Also without -g: a $D+ directive turns debug information on.
            ObjectCode.renameFolder(bytes, folder, folderInDebugInfo);
        }
        Content content = bytes.content(binary);
        files.put(new Output(binary, name, content.hash()), content);
    }

    private static CompileFailure missing(String name) {
        return new CompileFailure(
                "The compiler reported success, but did not write " + name + ".",
                CompileFailure.Remedy.ONE_PROCESS,
                Discoveries.NONE);
    }

    private static BuildException cutShort(String name) {
        return new BuildException("The compiler reported success, but " + name + " is cut short."
                + " Is the disk that holds " + System.getProperty("java.io.tmpdir") + " full?");
    }
}
