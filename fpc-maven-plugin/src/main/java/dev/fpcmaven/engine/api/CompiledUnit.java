package dev.fpcmaven.engine.api;

import dev.fpcmaven.compiler.ppu.PpuFile;
import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A unit that is ready to be compiled against and linked.
 *
 * @param knownSurface of its {@code .ppu}, if it was compiled here
 * @param linked its other files, of which one changes when programs that use it must be relinked
 * @param ofOneProcess whether it was built that way, so that what uses it must be too
 */
public record CompiledUnit(
        UnitName name,
        Origin origin,
        HashedFile ppu,
        Optional<PpuSurface> knownSurface,
        List<HashedFile> linked,
        UnitSource source,
        List<UnitName> uses,
        boolean ofOneProcess) {

    /** Changes when units that use it must be recompiled. */
    public PpuSurface surface() {
        return knownSurface.orElseGet(() -> PpuSurface.whole(ppu.digest()));
    }

    public Path folder() {
        return FileTrees.parent(ppu.path());
    }

    /** Whether it comes with the compiler, installed or built here. Such units are told apart only by their interfaces. */
    public boolean isTheCompilers() {
        return origin.equals(Origin.COMPILER) || origin instanceof Origin.CompilerPackage;
    }

    public List<HashedFile> files() {
        return Stream.concat(Stream.of(ppu), linked.stream()).toList();
    }

    /** A unit whose {@code .ppu} we cannot read. Its content still counts, and the compiler will say if anything is wrong with it. */
    public static CompiledUnit unread(Path ppuFile, Origin origin, UnitSource source, List<UnitName> uses) {
        UnitName name = UnitName.ofFile(ppuFile);
        return new CompiledUnit(
                name,
                origin,
                HashedFile.of(ppuFile),
                Optional.empty(),
                List.of(HashedFile.of(ppuFile.resolveSibling(name + ".o"))),
                source,
                uses,
                false);
    }

    /** Reads a unit that something else compiled. Empty if the file is gone or is no {@code .ppu} that we can read. */
    public static Optional<CompiledUnit> read(Path ppuFile, Origin origin, UnitSource source) {
        Checksum.Running checksum = new Checksum.Running();
        Optional<PpuFile> read;
        try {
            read = PpuFile.read(ppuFile, checksum);
        } catch (IOException e) {
            return Optional.empty();
        }
        return read.map(ppu -> {
            List<HashedFile> linked = new ArrayList<>();
            for (String name : ppu.linkedFiles()) {
                // Its resource strings are named after its object file.
                String plain = name.replaceAll("[^\\w.+ -]", "_");
                linked.add(HashedFile.of(ppuFile.resolveSibling(plain)));
                if (origin instanceof Origin.Module && plain.endsWith(".o")) {
                    linked.add(HashedFile.of(ppuFile.resolveSibling(UnitName.ofFileName(plain) + ".rsj")));
                }
            }
            return new CompiledUnit(
                    UnitName.ofFile(ppuFile),
                    origin,
                    HashedFile.of(ppuFile, checksum.value()),
                    Optional.empty(),
                    linked,
                    source,
                    List.copyOf(ppu.uses().keySet()),
                    false);
        });
    }

    /** Of every compiled file in some folders. */
    public static Checksum checksumOfAllIn(List<Path> folders) {
        return Checksum.ofText(folders.stream()
                .flatMap(folder -> FileTrees.readableNames(folder).stream()
                        .filter(name -> name.matches("(?i).*\\.(ppu|o|a|res|lfm)"))
                        .map(name -> name + Checksum.ofFile(folder.resolve(name))))
                .collect(Collectors.joining()));
    }
}
