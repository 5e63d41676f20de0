package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.compiler.binary.LinkScript;
import dev.fpcmaven.compiler.binary.ObjectCode;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.io.hash.PluginBuild;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.io.process.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Links a program in two steps, and keeps what the compiler made in the first. After an edit to a unit's body only the
 * linker runs again. The compiler would have loaded every unit, to write the same small object file and link script.
 *
 * <p>Whatever goes wrong on the way, the compiler is run as usual, so that it is the one to say what.
 */
public final class ProgramLink {
    private static final String SCRIPT = CompilerInvocation.BINARIES + "/" + LinkScript.NAME;

    /** Options that link otherwise or look at the result, and words for the linker that {@link LinkScript} would refuse. */
    private static final Pattern NEEDS_THE_COMPILER = Pattern.compile("-(a|s|A|Cn|FW|OW).*|-k.*([^ -~]|[\"'\\\\`]).*");

    private final BuildContext context;
    private final CompilerInvocation invocation;
    private final Path kept;
    private final Digest key;

    /** The key must cover all that the compiler reads for the program. */
    public ProgramLink(BuildContext context, CompilerInvocation invocation, PlannedSource program, Digest key) {
        this.context = context;
        this.invocation = invocation;
        this.kept = context.layout()
                .work()
                .resolve("link/" + Digest.ofParts(program.path()).hex().substring(0, 16));
        this.key = key;
    }

    /** Elsewhere the compiler has a linker of its own, or works on what the system's has written. */
    public static boolean appliesTo(BuildContext context) {
        return context.target().isLinux()
                && KnownCompilers.LINK_SCRIPT.holdsFor(
                        context.toolset().compiler().version())
                && context.toolset().compiler().host().isUnix()
                && context.arguments().stream().noneMatch(NEEDS_THE_COMPILER.asMatchPredicate());
    }

    /** Has the outcome, and leaves the files, that the compiler's process would. */
    public ChildProcess.Outcome run(ProcessBuilder compiler, IoFunction<ProcessBuilder, ChildProcess.Outcome> processes)
            throws IOException {
        Digest whole = Digest.builder()
                .add(key)
                .addAll(compiler.command())
                .addAll(context.setup().libraryFolders())
                .build();
        Optional<String> said = restore(whole);
        if (said.isEmpty()) {
            List<String> command = new ArrayList<>(compiler.command());
            command.add(command.size() - 1, "-Cn");
            ChildProcess.Outcome compiled = processes.apply(invocation.process(command));
            if (compiled.exitCode() != 0) {
                return processes.apply(compiler);
            }
            keep(whole, compiled.output());
            said = Optional.of(compiled.output());
        }
        List<String> byproducts = FileTrees.names(folder().resolve(CompilerInvocation.BINARIES));
        Optional<String> linked = link(processes);
        for (String name : byproducts) {
            Files.deleteIfExists(folder().resolve(CompilerInvocation.BINARIES).resolve(name));
        }
        if (linked.isEmpty()) {
            HeldFiles.delete(kept);
            return processes.apply(compiler);
        }
        return new ChildProcess.Outcome(0, said.get() + linked.get());
    }

    /** What the linker said, if it succeeded. */
    private Optional<String> link(IoFunction<ProcessBuilder, ChildProcess.Outcome> processes) throws IOException {
        Path script = folder().resolve(SCRIPT);
        Optional<List<List<String>>> commands =
                Files.exists(script) ? LinkScript.commands(Files.readString(script, ISO_8859_1)) : Optional.empty();
        StringBuilder said = new StringBuilder();
        for (List<String> command : commands.orElse(List.of())) {
            if (!Files.isExecutable(Path.of(command.get(0)))) {
                return Optional.empty();
            }

            ChildProcess.Outcome outcome = processes.apply(invocation.process(command));
            if (outcome.exitCode() != 0) {
                return Optional.empty();
            }
            said.append(outcome.output());
        }
        return commands.map(all -> said.toString());
    }

    /** Puts the kept files in place, and gives what the compiler said when it made them. */
    private Optional<String> restore(Digest whole) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        Optional<String> said = SealedFile.read(kept, PluginBuild.VERSION, in -> {
                    if (!in.text().equals(whole.hex())) {
                        return Optional.<String>empty();
                    }
                    for (int left = in.number(); left > 0; left--) {
                        files.put(in.text(), in.bytes());
                    }
                    return Optional.of(in.text().replace(in.text(), folder().toString()));
                })
                .flatMap(present -> present);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            FileWrites.write(folder().resolve(file.getKey()), file.getValue());
        }
        return said;
    }

    /** Not if the files are large, as with many resources: copying those would cost more than it saves. */
    private void keep(Digest whole, String said) throws IOException {
        List<Path> made = new ArrayList<>(FileTrees.files(invocation.unitFolder()));
        made.addAll(FileTrees.files(folder().resolve(CompilerInvocation.BINARIES)));
        if (LargeFile.isLarge(
                made.stream().mapToLong(file -> file.toFile().length()).sum())) {
            HeldFiles.delete(kept);
            return;
        }
        Map<String, byte[]> files = new TreeMap<>();
        for (Path file : made) {
            LargeFile bytes = LargeFile.edit(file);
            if (FileTrees.name(file).endsWith(".o")) {
                if (!ObjectCode.isWhole(bytes.bytes())) {
                    return;
                }
                ObjectCode.renameFolder(bytes, folder(), invocation.folderInDebugInfo());
            }
            files.put(FileTrees.relative(folder(), file), bytes.content(false).readAllBytes());
        }
        SealedFile.write(
                kept,
                PluginBuild.VERSION,
                out -> out.text(whole)
                        .list(files.entrySet(), file -> out.text(file.getKey()).bytes(file.getValue()))
                        .text(said)
                        .text(folder()));
    }

    private Path folder() {
        return invocation.folder();
    }
}
