package dev.fpcmaven.engine.cache;

import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.io.hash.PluginBuild;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The output of one cycle as the cache stores it: one sealed file, and beside it any file that is too large to hold in
 * memory, named by its content.
 */
record CacheEntry(Path file, String key) {
    /** Empty if anything is wrong with it. */
    Optional<List<CompilerOutput>> read() {
        return SealedFile.read(
                        file,
                        PluginBuild.VERSION,
                        in -> in.text().equals(key) ? in.list(() -> member(in)) : List.<CompilerOutput>of())
                .filter(members ->
                        !members.isEmpty() && largeFilesOf(members).stream().allMatch(HashedFile::isUnchanged));
    }

    /** Returns how many bytes it took. */
    long write(List<CompilerOutput> members) throws IOException {
        long size = 0;
        Map<Output, byte[]> small = new HashMap<>();
        for (CompilerOutput member : members) {
            for (Map.Entry<Output, Content> output : member.files().entrySet()) {
                if (isLarge(output.getKey())) {
                    size += writeBeside(output.getKey(), output.getValue());
                } else {
                    small.put(output.getKey(), output.getValue().readAllBytes());
                }
            }
        }
        return size
                + SealedFile.write(
                        file,
                        PluginBuild.VERSION,
                        out -> out.text(key).list(members, member -> {
                            out.list(member.files().keySet(), output -> {
                                output.write(out);
                                out.bytes(small.getOrDefault(output, new byte[0]));
                            });
                            member.surface().write(out.list(member.uses(), out::text));
                            out.list(member.warnings(), warning -> {
                                Diagnostic.Position at = warning.position().orElseThrow();
                                out.text(warning.severity().name())
                                        .text(at.file())
                                        .number(at.line())
                                        .number(at.column())
                                        .number(warning.code())
                                        .text(warning.text());
                            });
                        }));
    }

    List<HashedFile> largeFilesOf(List<CompilerOutput> members) {
        return members.stream()
                .flatMap(member -> member.files().keySet().stream())
                .filter(CacheEntry::isLarge)
                .map(this::beside)
                .toList();
    }

    private CompilerOutput member(SealedFile.Reader in) {
        Map<Output, Content> files = new LinkedHashMap<>();
        for (int left = in.number(); left > 0; left--) {
            Output output = Output.read(in);
            byte[] bytes = in.bytes();
            files.put(
                    output,
                    isLarge(output) ? beside(output).content(output.binary()) : Content.of(bytes, output.binary()));
        }
        List<UnitName> uses = in.list(() -> UnitName.of(in.text()));
        PpuSurface surface = PpuSurface.read(in);
        return new CompilerOutput(
                files,
                in.list(() -> new Diagnostic(
                        Diagnostic.Severity.valueOf(in.text()),
                        Optional.of(new Diagnostic.Position(Path.of(in.text()), in.number(), in.number())),
                        in.number(),
                        in.text())),
                uses,
                surface);
    }

    private long writeBeside(Output output, Content content) throws IOException {
        Files.createDirectories(FileTrees.parent(file));
        Path draft = FileTrees.draftOf(file);
        try {
            content.copyTo(draft);
            HeldFiles.move(draft, beside(output).path());
        } finally {
            Files.deleteIfExists(draft);
        }
        return output.hash().checksum().size();
    }

    private HashedFile beside(Output output) {
        return new HashedFile(file.resolveSibling(output.hash().digest().hex().substring(0, 32)), output.hash());
    }

    private static boolean isLarge(Output output) {
        return LargeFile.isLarge(output.hash().checksum().size());
    }
}
