package dev.fpcmaven.source.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A stretch of a source that reaches outside its file. Offsets are into the file's {@link SourceText}. */
public sealed interface Reference {
    Span span();

    /**
     * Where the stretch is.
     *
     * @param kept what must stay of it when it is replaced
     */
    record Span(Path file, int start, int end, String kept) {
        public Span(Path file, int start, int end) {
            this(file, start, end, "");
        }

        public Diagnostic.Position position() throws IOException {
            String before = new String(SourceText.of(SourceText.readRaw(file)).bytes(), ISO_8859_1);
            before = before.substring(0, Math.min(start, before.length()));
            int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
            return new Diagnostic.Position(file, line, before.length() - before.lastIndexOf('\n'));
        }
    }

    /** A directive, and the file that it names. */
    record ToFile(Span span, FileKind kind, String written, Path target) implements Reference {}

    /** A directive that names no file or, if there are candidates, more than one. */
    record Unresolved(Span span, FileKind kind, String written, List<Path> candidates, boolean certain)
            implements Reference {
        /** What to tell the user if it has several candidates. */
        public String describeTie() {
            return kind + " \"" + written + "\" could be "
                    + candidates.stream().map(Path::toString).collect(Collectors.joining(" or "))
                    + ". Give the directive a path, add one of them to <excludes>, or put each in a folder named after its platform.";
        }

        /** Whether it is the icon and version file that an IDE generates beside a project, and that is seldom committed. */
        public boolean isProjectResource() {
            return kind == FileKind.RESOURCE
                    && candidates.isEmpty()
                    && written.equalsIgnoreCase("*.res")
                    && FileTrees.extension(FileTrees.name(span.file())).matches("\\.[ld]pr");
        }
    }

    /** {@code $I %NAME%}: the date, the time or an environment variable. */
    record ToValue(Span span, String name, boolean active) implements Reference {}

    /** {@code $MODE}, or {@code $MODESWITCH} with no mode. */
    record ModeChange(Span span, Optional<SyntaxMode> mode) implements Reference {}

    /** The {@code in '...'} of a {@code uses} clause. */
    record UnitPath(Span span) implements Reference {}

    /**
     * An include whose directive cannot be rewritten: it is in a macro, or only the compiler has seen it.
     *
     * @param span an empty one in the file that asks for it
     */
    record ToHiddenInclude(Span span, String written, Path target) implements Reference {}

    /** An include with a byte-order mark, at a point where that still chooses the code page of the whole source. */
    record MarkedInclude(Span span) implements Reference {}

    /** A directive that undefines symbols, which the compiler does for all that its process goes on to compile. */
    record SymbolChange(Span span, String prefix) implements Reference {}

    /** A directive that holds for a whole program, wherever it stands. */
    record ProgramWide(Span span, String name, String text, boolean certain) implements Reference {}

    /** {@code $LIBPREFIX}, {@code $LIBSUFFIX} or {@code $EXTENSION}, which change the name of a shared library's file. */
    record NamePart(Span span, String directive, String value) implements Reference {}

    /** The first {@code external} declaration with a library, whose name is absent if a constant gives it. */
    record Import(Span span, Optional<String> library) implements Reference {}

    /** {@code $LIBRARYPATH} or {@code $UNITPATH}, with those of its folders that exist. */
    record ToFolders(Span span, boolean forUnits, List<Path> folders, boolean certain) implements Reference {}
}
