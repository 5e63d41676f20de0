package dev.fpcmaven.source.scan;

import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * A Pascal file with all that it includes.
 *
 * @param declaredName the name after {@code unit}; empty text if it has a unit's parts and no such heading
 * @param texts the file itself, then its includes
 * @param mentions the lower-case names of the files that it includes on this or any other target
 * @param hinted whether it is a unit that the compiler warns of using
 * @param damage why it cannot be Pascal, whether or not it is meant to be included
 * @param debugInfo whether a directive may turn debug information on
 */
public record ScannedSource(
        Path file,
        SourceKind kind,
        Optional<UnitName> declaredName,
        List<Use> uses,
        List<SourceFile> texts,
        List<Reference> references,
        Set<String> mentions,
        Conditions conditions,
        boolean hinted,
        boolean debugInfo,
        Optional<Diagnostic> damage,
        SourceFigures figures) {
    /**
     * What its conditional directives ask about.
     *
     * @param symbols those of the words in them that are defined when the compiler begins to read it, with their values
     * @param asksForBuildMode whether one asks if assertions or debug information are on
     * @param asksForConsole whether one asks for {@code CONSOLE}, which a program's {@code $APPTYPE} decides
     */
    public record Conditions(SortedMap<String, String> symbols, boolean asksForBuildMode, boolean asksForConsole) {}

    /** The name that the compiler looks the unit up by, and gives its output: that of the file. */
    public UnitName name() {
        return UnitName.ofFile(file);
    }

    public boolean isUnit() {
        return kind == SourceKind.UNIT;
    }

    public boolean uses(UnitName unit) {
        return uses.stream().anyMatch(use -> use.unit().equals(unit));
    }

    /** What its {@code $APPTYPE} says: {@code CONSOLE} or {@code GUI}. */
    public Optional<String> applicationType() {
        return references.stream()
                .flatMap(reference -> reference instanceof Reference.ProgramWide directive
                                && directive.name().equals("APPTYPE")
                        ? Stream.of(directive.text().toUpperCase(Locale.ROOT).contains("CONSOLE") ? "CONSOLE" : "GUI")
                        : Stream.empty())
                .findFirst();
    }
}
