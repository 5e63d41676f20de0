package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.UnitName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * How one source was last built. The key decides whether that still holds; the rest says why not.
 *
 * @param code as {@link UnitSource} has it
 * @param interfaceHash as {@link dev.fpcmaven.source.scan.SourceFigures} has it
 * @param usedUnits what its cycle took from each unit that it uses
 * @param loaded the units that its {@code .ppu} names
 * @param assets the names of its assets
 */
public record SourceRecord(
        String path,
        Key key,
        Digest compiler,
        Digest settings,
        Digest source,
        Digest code,
        int interfaceHash,
        PpuSurface surface,
        Map<String, Checksum> inputs,
        Map<UnitName, Checksum> usedUnits,
        List<UnitName> loaded,
        List<String> assets,
        List<Output> outputs) {
    /**
     * A cycle's key, in two halves. The first is known before anything is compiled.
     *
     * @param own its sources, the settings and the compiler
     * @param used the units that it reaches
     */
    public record Key(Digest own, Digest used) {}

    /** The same output, which has been shown to be right for another key too. */
    public SourceRecord under(Key other) {
        return new SourceRecord(
                path,
                other,
                compiler,
                settings,
                source,
                code,
                interfaceHash,
                surface,
                inputs,
                usedUnits,
                loaded,
                assets,
                outputs);
    }

    boolean isUnit() {
        return ppu().isPresent();
    }

    Optional<Output> ppu() {
        return outputs.stream()
                .filter(output -> !output.binary() && output.name().endsWith(".ppu"))
                .findFirst();
    }

    public CompiledUnit unit(BuildRequest request, Map<String, Output> assetOutputs) {
        Output ppu = ppu().orElseThrow();
        List<HashedFile> linked = new ArrayList<>();
        for (Output output : outputs) {
            if (!output.name().equals(ppu.name())) {
                linked.add(output.fileIn(request.layout()));
            }
        }
        assets.forEach(name ->
                linked.add(Objects.requireNonNull(assetOutputs.get(name)).fileIn(request.layout())));
        return new CompiledUnit(
                UnitName.ofFileName(path.substring(path.lastIndexOf('/') + 1)),
                request.origin(),
                ppu.fileIn(request.layout()),
                Optional.of(surface),
                linked,
                new UnitSource(Checksum.ofText(inputs.values().toString()), Optional.of(code)),
                loaded,
                request.options().oneProcess());
    }

    void write(SealedFile.Writer out) {
        out.text(path)
                .text(key.own())
                .text(key.used())
                .text(compiler)
                .text(settings)
                .text(source)
                .text(code);
        surface.write(out.number(interfaceHash));
        out.checksums(inputs).checksums(usedUnits).list(loaded, out::text).list(assets, out::text);
        out.list(outputs, output -> output.write(out));
    }

    static SourceRecord read(SealedFile.Reader in) {
        return new SourceRecord(
                in.text(),
                new Key(new Digest(in.text()), new Digest(in.text())),
                new Digest(in.text()),
                new Digest(in.text()),
                new Digest(in.text()),
                new Digest(in.text()),
                in.number(),
                PpuSurface.read(in),
                in.checksums(name -> name),
                in.checksums(UnitName::of),
                in.list(() -> UnitName.of(in.text())),
                in.list(in::text),
                in.list(() -> Output.read(in)));
    }
}
