package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A unit or program, with all that goes into it from its own module.
 *
 * @param path from the module's folder
 * @param inputs each file by its path and each value by its {@code %NAME%}, to say what changed
 * @param digest all that decides its compiled output, but for settings and other units
 * @param code as {@link UnitSource} has it
 */
public record PlannedSource(
        ScannedSource source,
        String path,
        List<Asset> assets,
        Map<String, Checksum> inputs,
        Digest digest,
        Digest code) {
    /** What a compiler process costs for each unit beyond reading it, in words. */
    private static final int OVERHEAD = 200;

    private static final long WORDS_OF_A_SPECIALIZATION = 5_000;
    private static final long BYTES_OF_A_SPECIALIZATION = 130_000;
    private static final long BYTES_PER_WORD = 8;

    static PlannedSource of(ScannedSource source, SourceScanner scanner, BuildContext context) throws IOException {
        Map<String, Checksum> inputs = new LinkedHashMap<>();
        Digest.Builder digest = Digest.builder().add(source.kind());
        Digest.Builder code = optionsOf(source, context);
        for (SourceFile text : source.texts()) {
            inputs.put(context.relative(text.path()), text.checksum());
            digest.add(context.relative(text.path())).add(text.digest());
            code.add(text.digest());
        }
        List<Asset> assets = new ArrayList<>();
        for (Reference reference : source.references()) {
            if (reference instanceof Reference.ToFile file) {
                digest.add(file.span().start()).add(context.relative(file.target()));
                if (file.kind() != FileKind.INCLUDE) {
                    assets.add(Asset.of(file, source, scanner));
                }
            } else if (reference instanceof Reference.ToHiddenInclude hidden) {
                digest.add(hidden.written()).add(context.relative(hidden.target()));
            } else if (reference instanceof Reference.ToValue value && IncludeVariables.isTracked(value)) {
                String text = context.values().value(value.name());
                inputs.put("%" + value.name() + "%", Checksum.ofText(text));
                digest.add(value.name()).add(text);
                code.add(text);
            } else if (reference instanceof Reference.Unresolved unresolved && unresolved.kind() != FileKind.INCLUDE) {
                refuse(unresolved);
            }
        }
        if (!source.isUnit()) {
            // A unit's assets are only named by it. They are first read when a program is linked.
            for (Asset asset : assets) {
                asset.files().forEach(file -> inputs.put(context.relative(file.path()), file.checksum()));
                digest.add(asset.digest());
            }
        }
        return new PlannedSource(source, context.relative(source.file()), assets, inputs, digest.build(), code.build());
    }

    /** What decides the meaning of a source's text. The build mode counts only if the source asks about it. */
    private static Digest.Builder optionsOf(ScannedSource source, BuildContext context) {
        Settings settings = context.settings();
        return Digest.builder()
                .add(settings.effectiveMode())
                // A folder's path says nothing of the code, and differs between the publisher's machine and the
                // consumer's.
                .addAll(settings.compilerArgs().stream()
                        .filter(option -> !option.matches("(@|-F[ulo]|-k|-v).*"))
                        .toList())
                .addAll(settings.defines().stream().filter(Define::macro).toList())
                .add(source.conditions().symbols())
                .add(source.conditions().asksForBuildMode() ? context.toolset().buildMode() : "");
    }

    /** The compiler would not notice a missing form of a unit without code until some program is linked. */
    private static void refuse(Reference.Unresolved reference) throws IOException {
        String problem;
        if (!reference.candidates().isEmpty()) {
            problem = reference.describeTie();
        } else if (reference.kind() == FileKind.RESOURCE && reference.certain() && !reference.isProjectResource()) {
            problem = "Resource file \"" + reference.written() + "\" is not beside the source or in a source folder";
        } else {
            return;
        }
        throw new BuildException("Compilation failed:\n" + reference.span().position() + " " + problem);
    }

    public UnitName name() {
        return source.name();
    }

    public boolean isUnit() {
        return source.isUnit();
    }

    /** An estimate of the time that it takes to compile, in words. */
    long weight() {
        return source.figures().words()
                + OVERHEAD
                + WORDS_OF_A_SPECIALIZATION * source.figures().specializations();
    }

    /** An estimate of the size of its {@code .ppu}. */
    long ppuBytes() {
        return BYTES_PER_WORD * source.figures().words()
                + BYTES_OF_A_SPECIALIZATION * source.figures().specializations();
    }
}
