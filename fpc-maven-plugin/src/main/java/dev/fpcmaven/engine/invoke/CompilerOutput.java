package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.PpuFile;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.io.SealedFile;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the compiler made of one source, in memory on its way to the output folders or the cache.
 *
 * @param warnings with files relative to the module's folder
 */
public record CompilerOutput(Map<Output, byte[]> files, List<Diagnostic> warnings) {
    /** The units that the compiler loaded for it. None, for a program. */
    public List<UnitName> uses() {
        return files.entrySet().stream()
                .filter(file -> file.getKey().name().endsWith(".ppu"))
                .flatMap(file -> PpuFile.parse(file.getValue()).stream())
                .flatMap(ppu -> ppu.uses().keySet().stream())
                .toList();
    }

    public void write(SealedFile.Writer out) {
        out.list(files.entrySet(), file -> {
            file.getKey().write(out);
            out.bytes(file.getValue());
        });
        out.list(warnings, warning -> {
            Diagnostic.Position at = warning.position().orElseThrow();
            out.text(warning.severity().name())
                    .text(at.file())
                    .number(at.line())
                    .number(at.column());
            out.number(warning.code()).text(warning.text());
        });
    }

    public static CompilerOutput read(SealedFile.Reader in) {
        Map<Output, byte[]> files = new LinkedHashMap<>();
        for (int left = in.number(); left > 0; left--) {
            files.put(Output.read(in), in.bytes());
        }
        return new CompilerOutput(
                files,
                in.list(() -> new Diagnostic(
                        Diagnostic.Severity.valueOf(in.text()),
                        Optional.of(new Diagnostic.Position(Path.of(in.text()), in.number(), in.number())),
                        in.number(),
                        in.text())));
    }
}
