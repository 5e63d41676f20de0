package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.binary.ElfFile;
import dev.fpcmaven.compiler.options.CompilerSetup;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.DebianPort;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the C library and its like that a Linux target's programs are linked against. */
record TargetSystem(Toolset toolset, Installations installations) {
    /** Empty where the compiler's own configuration is to decide. */
    Optional<SystemLibraries> libraries(Optional<Path> sysroot, Settings module) throws IOException {
        if (!toolset.target().isLinux()) {
            return Optional.empty();
        }
        if (sysroot.isPresent()) {
            return Optional.of(named(sysroot.get()));
        }
        boolean pinned = toolset.compiler().pin().isPresent();
        if (!toolset.isCross()) {
            return pinned
                    ? Optional.of(new SystemLibraries(Optional.empty(), foldersIn(Path.of("/"))))
                    : Optional.empty();
        }
        CompilerSetup setup = installations.setup(toolset);
        boolean usersOwn = Pattern.compile("(?m)^\\s*-XR")
                .matcher(setup.configuration() + "\n" + String.join("\n", module.compilerArgs()))
                .find();
        for (Path folder : Stream.concat(module.libraryDirectories().stream(), setup.libraryFolders().stream())
                .toList()) {
            usersOwn |= !folder.startsWith("/usr/lib") && isForTarget(folder.resolve("crti.o"));
        }
        return usersOwn ? Optional.empty() : Optional.of(ofThisMachine());
    }

    /** Those of Debian's packages for other architectures, or else those of its packages for cross compilers. */
    private SystemLibraries ofThisMachine() throws IOException {
        SystemLibraries multiarch = new SystemLibraries(Optional.empty(), foldersIn(Path.of("/")));
        Optional<Path> cross = DebianPort.of(toolset.target())
                .map(port -> Path.of("/usr", port.triplet()))
                .filter(root -> Files.exists(root.resolve("lib/libc.so")));
        return multiarch.find("libc.so").isPresent() || cross.isEmpty()
                ? multiarch
                : new SystemLibraries(
                        cross,
                        Stream.concat(foldersIn(cross.get()).stream(), multiarch.folders().stream())
                                .toList());
    }

    private SystemLibraries named(Path root) throws IOException {
        if (!Files.isDirectory(root)) {
            throw new BuildException("fpc.sysroot is " + root + ", which is not a folder.");
        }
        SystemLibraries libraries = new SystemLibraries(Optional.of(root), foldersIn(root));
        if (libraries.find("crti.o").isEmpty() || libraries.find("libc.so").isEmpty()) {
            throw new BuildException(
                    "fpc.sysroot is " + root + ", which has no C library for " + toolset.target()
                            + " to link against: no crti.o and libc.so of that processor are in its lib or usr/lib."
                            + " It needs that system's development files (if that system is Debian or Ubuntu, the packages libc6 and libc6-dev).");
        }
        return libraries;
    }

    /** The library folders of a system that are for the target: by their names, or by the C library in them. */
    private List<Path> foldersIn(Path root) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (DebianPort port : DebianPort.of(toolset.target()).stream().toList()) {
            Stream.of("usr/lib/", "lib/")
                    .map(top -> root.resolve(top + port.multiarch()))
                    .filter(Files::isDirectory)
                    .forEach(folders::add);
        }
        for (String name : List.of("lib64", "lib32", "lib")) {
            if (isForTarget(root.resolve("usr/" + name + "/crti.o")) || isForTarget(root.resolve(name + "/crti.o"))) {
                Stream.of("usr/", "")
                        .map(top -> root.resolve(top + name))
                        .filter(Files::isDirectory)
                        .forEach(folders::add);
            }
        }
        for (Path gcc : List.of(root.resolve("usr/lib/gcc"), root.resolve("usr/lib/gcc-cross"))) {
            for (Path file : FileTrees.files(gcc, inner -> inner.getNameCount() <= gcc.getNameCount() + 3)) {
                if (file.endsWith("crtbegin.o") && isForTarget(file)) {
                    folders.add(FileTrees.parent(file));
                }
            }
        }
        return folders;
    }

    /** Whether an object file is for the same processor as the RTL's. */
    private boolean isForTarget(Path object) throws IOException {
        Optional<Integer> machine = ElfFile.read(object).map(ElfFile::machine);
        Optional<CompiledUnit> system = installations.installedUnit(toolset, UnitName.of("system"));
        return machine.isPresent()
                && system.isPresent()
                && machine.equals(
                        ElfFile.read(system.get().folder().resolve("system.o")).map(ElfFile::machine));
    }
}
