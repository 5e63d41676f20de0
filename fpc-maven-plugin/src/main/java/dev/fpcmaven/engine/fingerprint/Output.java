package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.SealedFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** One file of a build's output: in the folder of binaries if {@code binary}, and else in the unit folder. */
public record Output(boolean binary, String name, ContentHash hash) {
    public Path in(OutputLayout layout) {
        return (binary ? layout.binaries() : layout.units()).resolve(name);
    }

    public boolean isIntact(OutputLayout layout) {
        Path file = in(layout);
        return Checksum.ofFile(file).equals(hash.checksum()) && (!binary || Files.isExecutable(file));
    }

    public void write(SealedFile.Writer out) {
        out.flag(binary).text(name).checksum(hash.checksum()).text(hash.digest());
    }

    public static Output read(SealedFile.Reader in) {
        return new Output(in.flag(), in.text(), ContentHash.of(in.checksum(), new Digest(in.text())));
    }

    public HashedFile fileIn(OutputLayout layout) {
        return new HashedFile(in(layout), hash);
    }
}
