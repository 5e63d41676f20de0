package dev.fpcmaven.engine;

import dev.fpcmaven.compiler.PpuFile;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A unit that is ready to be compiled against and linked.
 *
 * @param ppu changes when units that use it must be recompiled
 * @param linked changes when programs that use it must be relinked
 * @param source the same for every build of the same sources, whatever the options
 */
public record CompiledUnit(
        UnitName name,
        Path folder,
        Origin origin,
        Checksum ppu,
        Checksum linked,
        Checksum source,
        List<UnitName> uses) {

    public Path ppuFile() {
        return folder.resolve(name.ppuFileName());
    }

    /** Reads a unit that something else compiled. Empty if the file is gone or is no {@code .ppu} that we can read. */
    public static Optional<CompiledUnit> read(Path ppuFile, Origin origin, Checksum source) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(ppuFile);
        } catch (IOException e) {
            return Optional.empty();
        }
        Path folder = FileTrees.parent(ppuFile);
        return PpuFile.parse(bytes).map(ppu -> {
            StringBuilder linked = new StringBuilder();
            for (String name : ppu.linkedFiles()) {
                linked.append(Checksum.ofFile(folder.resolve(name.replaceAll("[^\\w.+ -]", "_"))))
                        .append(' ');
            }
            return new CompiledUnit(
                    UnitName.ofFile(ppuFile),
                    folder,
                    origin,
                    Checksum.of(bytes),
                    Checksum.ofText(linked.toString()),
                    source,
                    List.copyOf(ppu.uses().keySet()));
        });
    }
}
