package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import java.util.List;
import java.util.Set;

/**
 * What a build has had to find out by trying, which the next one starts from.
 *
 * @param impliedOptions those that stand for directives of the sources
 * @param oneProcessWith the compiler that has failed with separate processes and not with one
 * @param entries the units at which one process must enter their cycles
 */
public record BuildCorrections(
        Discoveries discoveries, List<String> impliedOptions, Checksum oneProcessWith, Set<UnitName> entries) {
    public static final BuildCorrections NONE =
            new BuildCorrections(Discoveries.NONE, List.of(), Checksum.ABSENT, Set.of());

    void write(SealedFile.Writer out) {
        discoveries.write(out);
        out.list(impliedOptions, out::text).checksum(oneProcessWith).list(entries, out::text);
    }

    static BuildCorrections read(SealedFile.Reader in) {
        return new BuildCorrections(
                Discoveries.read(in),
                in.list(in::text),
                in.checksum(),
                Set.copyOf(in.list(() -> UnitName.of(in.text()))));
    }
}
