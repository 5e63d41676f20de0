package dev.fpcmaven.source.scan;

import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Follows the active tokens of a source, and keeps its heading and its {@code uses} clauses. */
final class Outline {
    /** A used unit, with the path after {@code in} as written. */
    record Mention(UnitName unit, boolean certain, Optional<String> path, Optional<Reference.Span> span) {}

    private enum State {
        START,
        HEADING,
        BODY,
        USES,
        USES_PATH,
        FINISHED
    }

    /** What can follow a {@code uses} clause. */
    private static final List<String> SECTIONS = List.of(
            "begin",
            "type",
            "const",
            "var",
            "threadvar",
            "resourcestring",
            "label",
            "procedure",
            "function",
            "operator",
            "constructor",
            "destructor",
            "class",
            "generic",
            "property",
            "exports",
            "implementation",
            "initialization",
            "finalization",
            "end");

    private final UnitName fileName;
    private final List<Mention> uses = new ArrayList<>();
    private final List<Reference> references = new ArrayList<>();
    private final Set<Optional<String>> libraries = new HashSet<>();
    private final StringBuilder name = new StringBuilder();
    private State state = State.START;
    private SourceKind kind = SourceKind.FRAGMENT;
    private Optional<UnitName> declaredName = Optional.empty();
    private boolean nameIsCertain;
    private boolean clauseMayBeOver;
    private boolean qualified;
    private boolean afterEnd;
    private boolean afterExternal;
    private boolean hinted;
    private boolean mayHaveEnded;
    private boolean global = true;
    private boolean globalEndsNext;
    private Optional<Reference.Span> nameSpan = Optional.empty();

    Outline(UnitName fileName) {
        this.fileName = fileName;
    }

    /** Whether the final {@code end.} has passed. The compiler reads no further. */
    boolean isFinished() {
        return state == State.FINISHED;
    }

    /** Whether a word here may be a macro that stands for a unit's name. */
    boolean expectsUnitName() {
        return state == State.USES || state == State.HEADING;
    }

    boolean isInHeading() {
        return state == State.HEADING;
    }

    /** Whether the compiler still takes directives for the whole source. It looks one token past the heading for them. */
    boolean isInGlobalPart() {
        return global;
    }

    /** Whether a unit's heading says deprecated, platform, library or experimental. */
    boolean isHinted() {
        return hinted;
    }

    SourceKind kind() {
        return kind == SourceKind.FRAGMENT && mayHaveEnded ? SourceKind.PROGRAM : kind;
    }

    Optional<UnitName> declaredName() {
        return declaredName;
    }

    List<Mention> uses() {
        return uses;
    }

    List<Reference> references() {
        return references;
    }

    /** Takes a token of a file, or of a macro. */
    void accept(Lexer.Token token, Lexer lexer, Optional<Path> file, boolean certain) {
        if (global) {
            boolean hasHeading = state != State.START || lexer.is("unit") || lexer.is("program") || lexer.is("library");
            global = hasHeading && !globalEndsNext;
            globalEndsNext =
                    (kind == SourceKind.PROGRAM || kind == SourceKind.LIBRARY) ? lexer.is(";") : lexer.is("interface");
        }
        switch (state) {
            case START -> start(token, lexer, certain);
            case HEADING -> heading(token, lexer);
            case BODY -> {
                noteImport(token, lexer, file);
                body(token, lexer, certain);
            }
            case USES -> clause(token, lexer, file, certain);
            case USES_PATH -> {
                state = State.USES;
                if (token == Lexer.Token.STRING) {
                    endName(Optional.of(lexer.string().replace('\\', '/')));
                    spanOf(lexer, file).map(Reference.UnitPath::new).ifPresent(references::add);
                }
            }
            case FINISHED -> {}
        }
    }

    private void noteImport(Lexer.Token token, Lexer lexer, Optional<Path> file) {
        boolean word = token == Lexer.Token.WORD;
        if (afterExternal && (token == Lexer.Token.STRING || (word && !lexer.is("name")))) {
            Optional<String> library = word ? Optional.empty() : Optional.of(lexer.string());
            spanOf(lexer, file)
                    .filter(any -> libraries.add(library))
                    .ifPresent(span -> references.add(new Reference.Import(span, library)));
        }
        afterExternal = word && (lexer.is("external") || lexer.is("weakexternal"));
    }

    private void start(Lexer.Token token, Lexer lexer, boolean certain) {
        if (lexer.is("unit")) {
            state = State.HEADING;
            nameIsCertain = certain;
        } else if (lexer.is("program") || lexer.is("library")) {
            kind = lexer.is("program") ? SourceKind.PROGRAM : SourceKind.LIBRARY;
            state = certain ? State.BODY : State.START;
        } else if (certain || lexer.is("uses")) {
            state = State.BODY;
            body(token, lexer, certain);
        } else {
            // A program without a heading may stand wholly under an undecided condition.
            mayHaveEnded |= afterEnd && lexer.is(".");
            afterEnd = lexer.is("end");
        }
    }

    private void heading(Lexer.Token token, Lexer lexer) {
        if (extendsName(token, lexer)) {
            return;
        }
        UnitName declared = UnitName.of(name.toString());
        name.setLength(0);
        // Text that may be inactive may be prose about "this unit".
        if (nameIsCertain || declared.equals(fileName)) {
            kind = SourceKind.UNIT;
            declaredName = Optional.of(declared);
            hinted = token == Lexer.Token.WORD;
            state = State.BODY;
        } else {
            state = State.START;
        }
    }

    private void body(Lexer.Token token, Lexer lexer, boolean certain) {
        if (token == Lexer.Token.WORD) {
            afterEnd = !qualified && lexer.is("end");
            if (kind == SourceKind.FRAGMENT && lexer.is("implementation")) {
                kind = SourceKind.UNIT;
                declaredName = Optional.of(UnitName.of(""));
            }
            if (!qualified && lexer.is("uses")) {
                state = State.USES;
                clauseMayBeOver = false;
            }
            qualified = false;
            return;
        }
        boolean dot = lexer.is(".");
        if (dot && afterEnd) {
            kind = kind == SourceKind.FRAGMENT ? SourceKind.PROGRAM : kind;
            state = certain ? State.FINISHED : state;
        }
        qualified = (dot && !afterEnd) || lexer.is("&");
        afterEnd = false;
    }

    private void clause(Lexer.Token token, Lexer lexer, Optional<Path> file, boolean certain) {
        if (lexer.is("in")) {
            state = State.USES_PATH;
            spanOf(lexer, file).map(Reference.UnitPath::new).ifPresent(references::add);
            return;
        }
        if (clauseMayBeOver && SECTIONS.stream().anyMatch(lexer::is)) {
            endName(Optional.empty());
            state = State.BODY;
            body(token, lexer, certain);
            return;
        }
        boolean first = name.isEmpty();
        if (extendsName(token, lexer)) {
            nameIsCertain = certain && !clauseMayBeOver && (first || nameIsCertain);
            Optional<Reference.Span> part = spanOf(lexer, file);
            nameSpan = first
                    ? part
                    : nameSpan.filter(span -> part.isPresent()
                                    && span.file().equals(part.get().file())
                                    && span.end() == lexer.start())
                            .map(span -> new Reference.Span(span.file(), span.start(), lexer.end()));
            return;
        }
        // Either a separator, or the next name: those of two undecided branches follow each other directly.
        endName(Optional.empty());
        if (token == Lexer.Token.WORD) {
            clause(token, lexer, file, certain);
        } else if (lexer.is(";")) {
            clauseMayBeOver = true;
            state = certain ? State.BODY : state;
        }
    }

    private boolean extendsName(Lexer.Token token, Lexer lexer) {
        boolean wantsWord = name.isEmpty() || name.charAt(name.length() - 1) == '.';
        if (wantsWord ? token == Lexer.Token.WORD : lexer.is(".")) {
            name.append(lexer.word());
            return true;
        }
        return wantsWord && lexer.is("&");
    }

    private void endName(Optional<String> path) {
        if (!name.isEmpty()) {
            uses.add(new Mention(UnitName.of(name.toString()), nameIsCertain, path, nameSpan));
            name.setLength(0);
        }
    }

    private static Optional<Reference.Span> spanOf(Lexer lexer, Optional<Path> file) {
        return file.map(present -> new Reference.Span(present, lexer.start(), lexer.end()));
    }
}
