package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.PpuSurface;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import java.util.List;
import java.util.Map;

/**
 * What the compiler made of one source, on its way to the output folders or the cache.
 *
 * @param warnings with files relative to the module's folder
 * @param uses the units that its {@code .ppu} names. A program has none
 */
public record CompilerOutput(
        Map<Output, Content> files, List<Diagnostic> warnings, List<UnitName> uses, PpuSurface surface) {}
