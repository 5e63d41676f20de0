package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.PpuFile;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the compiler made of one source, on its way to the output folders or the cache.
 *
 * @param warnings with files relative to the module's folder
 */
public record CompilerOutput(Map<Output, Content> files, List<Diagnostic> warnings) {
    /** What its {@code .ppu} says. A program has none. */
    public Optional<PpuFile> ppu() throws IOException {
        for (Map.Entry<Output, Content> file : files.entrySet()) {
            if (file.getKey().name().endsWith(".ppu")) {
                return PpuFile.parse(file.getValue().readAllBytes());
            }
        }
        return Optional.empty();
    }

    /** The units that the compiler loaded for it. */
    public List<UnitName> uses() throws IOException {
        return ppu().map(ppu -> List.copyOf(ppu.uses().keySet())).orElse(List.of());
    }
}
