package dev.fpcmaven.toolchain.cross;

import static java.util.Map.entry;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.toolchain.CompilerSources;
import dev.fpcmaven.toolchain.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The compiler for another processor. It is a Pascal program, which the engine builds like any other. */
record CrossCompiler(Toolset toolset, ToolchainContext tools) {
    /** The folder that a processor shares with its relatives. */
    private static final Map<String, String> FAMILIES = Map.ofEntries(
            entry("i386", "x86"),
            entry("x86_64", "x86"),
            entry("i8086", "x86"),
            entry("arm", "armgen"),
            entry("aarch64", "armgen"),
            entry("powerpc", "ppcgen"),
            entry("powerpc64", "ppcgen"),
            entry("sparc", "sparcgen"),
            entry("sparc64", "sparcgen"),
            entry("mipsel", "mips"),
            entry("mips64", "mips"),
            entry("mips64el", "mips"),
            entry("riscv32", "riscv"),
            entry("riscv64", "riscv"));

    /** One that lies beside the compiler. The program {@code fpc} finds those by itself, and {@code ppcx64} does not. */
    Optional<Path> installed() throws IOException {
        for (Path file : Installation.crossCompilersBeside(
                toolset.compiler().executable().toRealPath())) {
            FpcCompiler other = FpcCompiler.at(file);
            if (other.version().equals(toolset.compiler().version())
                    && other.host().cpu().equals(cpu())) {
                return Optional.of(file);
            }
        }
        return Optional.empty();
    }

    Path built(CompilerSources sources) throws IOException {
        if (sources.folders(List.of("compiler/" + cpu(), "compiler/" + FAMILIES.getOrDefault(cpu(), cpu())))
                .isEmpty()) {
            throw new BuildException(
                    "Free Pascal " + toolset.compiler().version() + " cannot compile for the processor " + cpu()
                            + ": its sources in " + sources.root() + " have no folder for it.");
        }
        List<Path> folders = sources.folders(List.of(
                "compiler",
                "compiler/" + cpu(),
                "compiler/" + FAMILIES.getOrDefault(cpu(), cpu()),
                "compiler/systems"));
        // The compiler looks for it in its own folder, before the PATH.
        Optional<Path> fpcres = toolset.compiler().findTool("fpcres");
        if (lacksExtended()) {
            tools.log()
                    .warn(
                            "The compiler for i386 that is built here works out constants of the type Extended with the precision of Double only. If you need all their digits, use a Free Pascal for i386, or build on x86 Linux");
        }
        String name = "ppcross" + cpu() + suffix();
        String what = "the compiler for " + cpu();
        Digest key = Digest.ofParts(
                what,
                defines(),
                toolset.compiler().executable(),
                CompilerSources.stamp(folders),
                fpcres.map(Checksum::ofFile));
        return tools.made(key, what, "Building " + what + " from " + sources.root(), (folder, scratch) -> {
                    Path generated = Files.createDirectories(scratch.resolve("generated"));
                    generate(sources, generated, scratch);
                    List<Path> path = Stream.concat(folders.stream(), Stream.of(generated))
                            .toList();
                    copyProgram(
                            program(folders.get(0).resolve("pp.pas"), path, "compiler", scratch.resolve("compiler")),
                            folder.resolve(name));
                    if (fpcres.isPresent()) {
                        copyProgram(fpcres.get(), folder.resolve("fpcres" + suffix()));
                    }
                })
                .resolve(name);
    }

    /** Linux on ARM is taken to have hardware floating point, as on Debian's armhf and the Raspberry Pi. */
    private List<Define> defines() {
        return Stream.of(
                        cpu(),
                        toolset.target().equals(new Target("arm", "linux")) ? "FPC_ARMHF" : "",
                        lacksExtended() ? "FPC_SOFT_FPUX80" : "",
                        // The compiler names this type of the RTL, which is then not there, and never uses it.
                        lacksExtended() ? "TExtended80Rec:=TDoubleRec" : "")
                .filter(name -> !name.isEmpty())
                .map(Define::parse)
                .toList();
    }

    /** A compiler for i386 writes 80-bit numbers, which a program on 64-bit Windows or on ARM cannot hold. */
    private boolean lacksExtended() {
        Target host = toolset.compiler().host();
        return cpu().equals("i386") && (host.os().equals("win64") || !host.cpu().equals("x86_64"));
    }

    /** The include files that the compiler's own Makefile would write, and that Debian's packages leave out. */
    private void generate(CompilerSources sources, Path generated, Path scratch) throws IOException {
        Path compiler = sources.root().resolve("compiler");
        FileWrites.writeString(
                generated.resolve("version.inc"), "'" + toolset.compiler().version() + "'\n");
        if (!Files.exists(compiler.resolve("msgtxt.inc"))) {
            Path tool = program(
                    compiler.resolve("utils/msg2inc.pp"),
                    List.of(compiler.resolve("utils")),
                    "",
                    scratch.resolve("msg2inc"));
            Files.copy(messages(compiler), scratch.resolve("errore.msg"));
            tools.run(
                    List.of(tool.toString(), "../errore.msg", "msg", "msg"),
                    generated,
                    "The compiler's messages could not be converted");
        }
    }

    private Path messages(Path compilerSources) throws IOException {
        List<Path> folders = new ArrayList<>(List.of(compilerSources));
        folders.addAll(Installation.of(toolset.compiler(), tools.engine().installations())
                .homes());
        return folders.stream()
                .map(folder -> folder.resolve("msg/errore.msg"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new BuildException(
                        "The compiler for " + cpu() + " cannot be built: msg/errore.msg is in none of " + folders + "."
                                + Host.onDebian(" On Debian and Ubuntu, it is in the package fp-compiler.")));
    }

    /** {@code unit} is any that the program uses, if it has some. Naming one keeps out those that it does not. */
    private Path program(Path source, List<Path> path, String unit, Path output) throws IOException {
        Settings options = Settings.builder()
                .mode(SyntaxMode.FPC)
                .defines(defines())
                .compilerArgs(List.of("-vw-", "-Xs"))
                .programs(List.of(FileTrees.name(source)))
                .units(unit.isEmpty() ? List.of() : List.of(unit))
                .build();
        Toolset host = toolset.forHost();
        ModuleSpec spec = new PlainPath(path)
                .spec(FileTrees.parent(source), host.target(), options, file -> unit.isEmpty() && !file.equals(source));
        BuildEngine uncached = new BuildEngine(
                Optional.empty(), tools.engine().budget(), tools.engine().installations());

        try {
            return uncached.build(
                            BuildRequest.ofTool(source, spec, host, output),
                            tools.log().about("Toolchain"))
                    .binaries()
                    .values()
                    .iterator()
                    .next();
        } catch (CompileFailure e) {
            throw new BuildException("The compiler for " + cpu() + " could not be built. " + e.getMessage(), e);
        }
    }

    private static void copyProgram(Path from, Path to) throws IOException {
        Files.copy(from, to);
        to.toFile().setExecutable(true, false);
    }

    private String suffix() {
        return toolset.compiler().host().isWindows() ? ".exe" : "";
    }

    private String cpu() {
        return toolset.target().cpu();
    }
}
