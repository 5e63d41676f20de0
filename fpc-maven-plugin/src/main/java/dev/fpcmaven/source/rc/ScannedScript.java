package dev.fpcmaven.source.rc;

import dev.fpcmaven.source.tree.SourceFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * A {@code .rc} file after its preprocessor has run.
 *
 * @param files every file that it reaches, the script first
 */
public record ScannedScript(List<Line> lines, List<SourceFile> files) {
    /** One line of the script or of a file that it includes. */
    public record Line(Path file, int number, List<Token> tokens) {}

    /** A part of a line. */
    public sealed interface Token {}

    /** Keywords, numbers and operators. */
    public record Code(String text) implements Token {}

    /** A file whose content is a resource. */
    public record Data(SourceFile file) implements Token {}

    /**
     * A string, with its escapes as they were written.
     *
     * @param prefixed whether it starts with {@code L}
     * @param charset the code page that it was written in
     */
    public record Quoted(String text, boolean prefixed, Charset charset) implements Token {}
}
