package dev.fpcmaven.toolchain;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the parts of an installed compiler are.
 *
 * @param compiler the program that compiles, which {@code fpc} only starts
 * @param units the folder that holds a folder of units for each target
 */
public record Installation(Path compiler, Path units) {
    public static Installation of(FpcCompiler compiler, Installations installations) throws IOException {
        Toolset plain = new Toolset(compiler, compiler.host(), BuildMode.RELEASE, List.of());
        Path real = compiler.executable().toRealPath();
        if (!FileTrees.name(real).startsWith("ppc")) {
            Path named = CodePages.printedPath(
                    ChildProcess.run(new ProcessBuilder(compiler.executable().toString(), "-PB"))
                            .output()
                            .strip());
            real = Files.isRegularFile(named) ? named.toRealPath() : real;
        }
        Path rtl = installations
                .installedUnit(plain, UnitName.of("system"))
                .orElseThrow()
                .folder()
                .toRealPath();
        Path ofTarget = rtl.endsWith("rtl") ? FileTrees.parent(rtl) : rtl;
        return new Installation(real, FileTrees.parent(ofTarget));
    }

    /** The folders that may hold its {@code msg} and {@code lexyacc}. */
    public List<Path> homes() {
        return Stream.of(compiler, units).map(FileTrees::parent).distinct().toList();
    }

    public static List<Path> crossCompilersBeside(Path compiler) {
        Path folder = FileTrees.parent(compiler);
        return FileTrees.readableNames(folder).stream()
                .filter(name -> name.matches("ppcross\\w+(\\.exe)?"))
                .flatMap(name -> Executables.at(folder.resolve(name)).stream())
                .toList();
    }
}
