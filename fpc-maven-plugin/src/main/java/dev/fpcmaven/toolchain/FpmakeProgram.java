package dev.fpcmaven.toolchain;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.tree.SourceText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An {@code fpmake.pp}, compiled with an installer of ours that prints its packages instead of building them. */
public record FpmakeProgram(Path source, Path executable, Toolset host) {
    private static final String DESCRIBER = "fpc_maven_describer";
    private static final String MARK = "fpc-maven\t";
    private static final Duration LIMIT = Duration.ofMinutes(1);

    /** A package's facts: each a name, and one or more values. */
    public record Facts(List<List<String>> lines) {
        public List<List<String>> all(String name) {
            return lines.stream()
                    .filter(line -> line.get(0).equals(name))
                    .map(line -> line.subList(1, line.size()))
                    .toList();
        }

        public List<String> values(String name) {
            return all(name).stream().map(values -> values.get(0)).toList();
        }

        public String value(String name) {
            return values(name).stream().findFirst().orElse("").strip();
        }

        /** The folders of a kind, such as {@code sourcepath}, that exist. */
        public List<Path> folders(String name, Path home) {
            return values(name).stream()
                    .map(path -> FileTrees.resolveBlind(home, path))
                    .filter(Files::isDirectory)
                    .toList();
        }

        /** The options, a word each. Each unit repeats its own, and only the linker's words mean more the second time. */
        public List<String> options() {
            Set<String> seen = new HashSet<>();
            return values("option").stream()
                    .flatMap(option -> Stream.of(option.strip().split("\\s+(?=-)", -1)))
                    .filter(word -> word.startsWith("-k") || seen.add(word))
                    .toList();
        }

        /** The file that fpmake would take for a name: the first on a path, or else the one in the package's own folder. */
        public static Optional<Path> locate(String name, List<Path> path, Path home) {
            return Stream.concat(path.stream(), Stream.of(home))
                    .map(start -> FileTrees.resolveBlind(start, name))
                    .filter(Files::isRegularFile)
                    .findFirst();
        }
    }

    public static FpmakeProgram compile(Path source, Path scratch, Toolset host, BuildEngine engine, BuildLog log)
            throws IOException {
        Path folder = FileTrees.parent(source);
        try (InputStream in = Objects.requireNonNull(FpmakeProgram.class.getResourceAsStream(DESCRIBER + ".pas"))) {
            FileTrees.writeAtomically(scratch.resolve("describer/" + DESCRIBER + ".pas"), in.readAllBytes());
        }
        // Like the compiler, it sees the units beside the program, and none of the sources in the folders below.
        Set<Path> below = FileTrees.names(folder).stream()
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .collect(Collectors.toSet());
        Settings settings = Settings.builder()
                .sourceDirectories(List.of(folder, scratch.resolve("describer")))
                .units(List.of(DESCRIBER))
                .programs(List.of(FileTrees.name(source)))
                .compilerArgs(List.of("-Fa" + DESCRIBER, "-vw-"))
                .build();
        BuildRequest request =
                BuildRequest.ofTool(source, new ModuleSpec(folder, settings, List.of(), below), host, scratch);
        return new FpmakeProgram(
                source,
                engine.build(request, log).binaries().values().iterator().next(),
                host);
    }

    /** The packages as they are on a target. */
    public List<Facts> describe(Target target) throws IOException {
        Path output = executable.resolveSibling("output");
        Path compiler = host.compiler().executable();
        ProcessBuilder command = new ProcessBuilder(
                        executable.toString(),
                        "compile",
                        "--cpu=" + target.cpu(),
                        "--os=" + target.os(),
                        "--compiler=" + FileTrees.name(compiler))
                .directory(FileTrees.parent(source).toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // It would split the compiler's path at spaces.
        command.environment()
                .merge(
                        "PATH",
                        FileTrees.parent(compiler).toString(),
                        (others, first) -> first + File.pathSeparator + others);
        int exitCode;
        try (ChildProcess child = ChildProcess.start(command)) {
            child.process().getOutputStream().close();
            if (!child.process().waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                throw new BuildException(source + " was still running after a minute, and was stopped.");
            }
            exitCode = child.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        }
        List<String> lines = Text.decode(SourceText.readRaw(output)).lines().toList();
        List<Facts> packages = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith(MARK + "package\t")) {
                packages.add(new Facts(new ArrayList<>()));
            }
            if (line.startsWith(MARK) && !packages.isEmpty()) {
                packages.get(packages.size() - 1)
                        .lines()
                        .add(List.of(line.substring(MARK.length()).split("\t", -1)));
            }
        }
        if ((exitCode != 0 || packages.isEmpty()) && target.equals(host.target())) {
            throw new BuildException(
                    source + " described no package, and ended with exit code " + exitCode + ". It said:\n"
                            + lines.stream()
                                    .filter(line -> !line.startsWith(MARK))
                                    .limit(20)
                                    .collect(Collectors.joining("\n")));
        }
        return exitCode == 0 ? packages : List.of();
    }
}
