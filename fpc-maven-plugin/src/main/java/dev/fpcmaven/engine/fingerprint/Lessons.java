package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.io.SealedFile;
import dev.fpcmaven.source.Discoveries;
import java.util.List;

/**
 * What a build has had to find out by trying, which the next one starts from.
 *
 *
 * @param impliedOptions those that stand for directives of the sources
 */
public record Lessons(Discoveries discoveries, List<String> impliedOptions) {
    public static final Lessons NONE = new Lessons(Discoveries.NONE, List.of());

    void write(SealedFile.Writer out) {
        discoveries.write(out);
        out.list(impliedOptions, out::text);
    }

    static Lessons read(SealedFile.Reader in) {
        return new Lessons(Discoveries.read(in), in.list(in::text));
    }
}
