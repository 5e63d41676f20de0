package dev.fpcmaven.compiler.ppu;

import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.SealedFile;

/**
 * What the users of a unit can take from it. They see nothing but its {@code .ppu}, so this is that file without what
 * cannot reach their code: the places of declarations, and the lists that only run-time packages read.
 *
 * <p>Only what is known to be harmless is left out. An entry that cannot be read counts whole, as does a file of
 * another format, and so do generics, whose lines can become code in any unit.
 *
 * @param code changes when its users must be compiled again
 * @param lines also changes when an inline body has only moved, which matters to users with debug information
 */
public record PpuSurface(Digest code, Digest lines) {
    /** For a program, which nothing uses. */
    public static final PpuSurface NONE = whole(new Digest(""));

    /** For a file that is taken as it is. */
    public static PpuSurface whole(Digest file) {
        return new PpuSurface(file, file);
    }

    /** The bytes must be those of a file that {@link PpuFile} can read. */
    public static PpuSurface of(byte[] ppu) {
        try {
            return PpuSurfaceReader.knows(ppu) ? new PpuSurfaceReader(ppu).read() : whole(Digest.of(ppu));
        } catch (IndexOutOfBoundsException e) {
            // Its table of references is damaged.
            return whole(Digest.of(ppu));
        }
    }

    public Digest seenBy(boolean debugInfo) {
        return debugInfo ? lines : code;
    }

    public void write(SealedFile.Writer out) {
        out.text(code).text(lines);
    }

    public static PpuSurface read(SealedFile.Reader in) {
        return new PpuSurface(new Digest(in.text()), new Digest(in.text()));
    }
}
