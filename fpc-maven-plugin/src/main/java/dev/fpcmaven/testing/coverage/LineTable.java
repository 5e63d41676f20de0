package dev.fpcmaven.testing.coverage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The source line of each address of a program. It is read when it is first asked, which a green run never does. */
public final class LineTable {
    private final Path program;
    private final SourceFiles sources;
    private @Nullable TreeMap<Long, LineProgram.Span> spans;

    public LineTable(Path program, SourceFiles sources) {
        this.program = program;
        this.sources = sources;
    }

    /** Empty for code without debug information, and for code from other files than the sources. */
    public Optional<SourceLine> lineAt(long address) {
        return Optional.ofNullable(spans().floorEntry(address))
                .map(Map.Entry::getValue)
                .filter(span -> address < span.end())
                .flatMap(span -> sources.find(span.file()).map(file -> new SourceLine(file, span.line())));
    }

    /** The lines of the calls that these addresses return from, less those that are not known. */
    public List<SourceLine> callsAt(List<Long> returnAddresses) {
        return returnAddresses.stream()
                .flatMap(address -> lineAt(address - 1).stream())
                .distinct()
                .toList();
    }

    Path program() {
        return program;
    }

    SourceFiles sources() {
        return sources;
    }

    private synchronized NavigableMap<Long, LineProgram.Span> spans() {
        if (spans == null) {
            TreeMap<Long, LineProgram.Span> read = new TreeMap<>();
            try {
                LineProgram.spansOf(program).forEach(span -> read.put(span.start(), span));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            spans = read;
        }
        return spans;
    }
}
