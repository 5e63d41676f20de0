package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.source.scan.Reference;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Changes to one staged file. Lines never move, and columns that do can be moved back for a message. */
final class Rewrites {
    private record Edit(int start, int end, String text) {}

    /** From this column of this line on, the staged text is so many bytes to the right. */
    private record Shift(int line, int column, int growth) {}

    private final Path file;
    private final SortedMap<Integer, Edit> edits = new TreeMap<>();
    private final Map<Integer, String> insertions = new HashMap<>();
    private final List<Shift> shifts = new ArrayList<>();

    Rewrites(Path file) {
        this.file = file;
    }

    /**
     * What must precede a change of mode. The compiler undefines the old mode's symbols for its whole process, so that
     * later units would depend on which came before them. A unit that defines them anew has copies of its own.
     */
    static String guardForMode(BuildContext context, Optional<SyntaxMode> next) {
        SyntaxMode first = context.settings().effectiveMode();
        List<String> symbols = new ArrayList<>();
        if (next.isPresent() && next.get() != first) {
            first.symbol().ifPresent(symbols::add);
        }
        if (first == SyntaxMode.DELPHIUNICODE
                || context.arguments().stream().anyMatch(option -> option.matches("(?i)-[dM]unicode.*"))) {
            symbols.addAll(List.of("UNICODE", "FPC_UNICODESTRINGS"));
        }
        return guard(symbols);
    }

    /** Gives a source copies of its own of those of the symbols that are defined. */
    static String guard(List<String> symbols) {
        return symbols.stream()
                .map(symbol -> "{$ifdef " + symbol + "}{$define " + symbol + "}{$endif}")
                .collect(Collectors.joining());
    }

    void replace(Reference.Span span, String text) {
        add(new Edit(span.start(), span.end(), span.kept() + text));
    }

    void insertBefore(Reference.Span span, String text) {
        insertions.merge(span.start(), text, (before, more) -> before.contains(more) ? before : before + more);
    }

    byte[] apply(byte[] text) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(text.length + 256);
        int done = 0;
        int line = 1;
        int lineStart = 0;
        SortedMap<Integer, Edit> all = new TreeMap<>(edits);
        insertions.forEach((at, inserted) -> all.merge(
                at, new Edit(at, at, inserted), (edit, any) -> new Edit(at, edit.end(), inserted + edit.text())));
        for (Edit edit : all.values()) {
            if (edit.start() < done) {
                continue;
            }
            out.write(text, done, edit.start() - done);
            // In the definition of a macro, a directive needs the brackets that it had.
            boolean starred = edit.end() > edit.start()
                    && text[edit.start()] == '('
                    && !edit.text().contains("*");
            byte[] replacement = (starred ? edit.text().replace("{$", "(*$").replace("}", "*)") : edit.text())
                    .getBytes(CodePages.OF_PATHS);
            out.writeBytes(replacement);
            for (int at = done; at < edit.end(); at++) {
                if (at >= edit.start() && (text[at] == '\n' || text[at] == '\r')) {
                    out.write(text[at]);
                } else if (at - edit.start() >= replacement.length) {
                    out.write(' ');
                }
                if (text[at] == '\n') {
                    line++;
                    lineStart = at + 1;
                }
            }
            int growth = replacement.length - (edit.end() - edit.start());
            if (growth > 0 && lineStart <= edit.start()) {
                shifts.add(new Shift(line, edit.start() - lineStart + 1, growth));
            }
            done = edit.end();
        }
        out.write(text, done, text.length - done);
        return out.toByteArray();
    }

    /** The place in the user's file. */
    Diagnostic.Position original(int line, int stagedColumn) {
        int column = stagedColumn;
        for (Shift shift : shifts) {
            if (shift.line() == line && column > shift.column() + 1) {
                column = Math.max(shift.column() + 1, column - shift.growth());
            }
        }
        return new Diagnostic.Position(file, line, column);
    }

    private void add(Edit edit) {
        Edit other = edits.put(edit.start(), edit);
        if (other != null && !other.equals(edit)) {
            throw new BuildException("A directive in " + file + " means different files in different units that"
                    + " include it. Give it a path that names one file.");
        }
    }
}
