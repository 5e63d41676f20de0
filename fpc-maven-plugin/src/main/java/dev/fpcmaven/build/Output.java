package dev.fpcmaven.build;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.SealedFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** One file of a build's output: in the folder of binaries if {@code binary}, and else in the unit folder. */
record Output(boolean binary, String name, Checksum checksum) {
    Path in(Layout layout) {
        return (binary ? layout.binaries() : layout.units()).resolve(name);
    }

    boolean isIntact(Layout layout) {
        Path file = in(layout);
        return Checksum.ofFile(file).equals(checksum) && (!binary || Files.isExecutable(file));
    }

    void write(SealedFile.Writer out) {
        out.flag(binary).text(name).checksum(checksum);
    }

    static Output read(SealedFile.Reader in) {
        return new Output(in.flag(), in.text(), in.checksum());
    }
}
