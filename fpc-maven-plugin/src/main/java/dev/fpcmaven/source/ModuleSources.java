package dev.fpcmaven.source;

import dev.fpcmaven.model.ProgramChoice;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.SourceScanner;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;

/**
 * The units and programs of a module for one target.
 *
 * @param binaries the programs or shared libraries
 * @param unreadable Pascal files that are neither, and that nothing includes
 */
public record ModuleSources(
        SortedMap<UnitName, ScannedSource> units, List<ScannedSource> binaries, List<ScannedSource> unreadable) {
    /** Scans a tree. Programs and libraries count only if they are of one of the wanted kinds. */
    public static ModuleSources of(SourceScanner scanner, Set<SourceKind> wanted) throws IOException {
        return of(scanner, wanted, OtherUnits.NONE, true);
    }

    /** The same with other units in sight. Unless {@code checksNames} is off, as by {@code -Un}, a unit must have its file's name. */
    public static ModuleSources of(
            SourceScanner scanner, Set<SourceKind> wanted, OtherUnits others, boolean checksNames) throws IOException {
        return new SourceSelection(scanner, wanted, others, checksNames).select();
    }

    /** Those of the names that are units of the tree, and all that they reach. */
    public static ModuleSources reachedFrom(
            Set<UnitName> names, SourceScanner scanner, OtherUnits others, boolean checksNames) throws IOException {
        return new SourceSelection(scanner, Set.of(), others, checksNames).selectReachedFrom(names);
    }

    /** What the binary of a program is called, without the system's extension. */
    public static String outputNameOf(ScannedSource program, Settings settings) {
        return settings.programs().stream()
                .map(ProgramChoice::parse)
                .filter(choice -> program.kind() == SourceKind.PROGRAM
                        && SourceSelection.nameIn(choice.source()).equals(program.name()))
                .flatMap(choice -> choice.name().stream())
                .findFirst()
                .orElse(program.name().toString());
    }
}
