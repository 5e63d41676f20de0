package dev.fpcmaven.source;

import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** After a failure, the units that may be to blame although nothing is sure to need them. */
public final class DoubtfulUnits {
    private DoubtfulUnits() {}

    /**
     * Among all that a scanner has met.
     *
     * @param wanted the units that were asked for, if not all that the settings name
     * @param failedElsewhere units outside the tree that may not compile
     * @param faulty the sources that have errors, if that is known. If one is sure to be needed, doing without others is no help
     */
    public static Set<UnitName> of(
            SourceScanner scanner,
            Optional<Set<UnitName>> wanted,
            Set<UnitName> failedElsewhere,
            Set<UnitName> faulty) {
        SourceTree tree = scanner.tree();
        Set<UnitName> named = wanted.orElseGet(() ->
                tree.settings().units().stream().map(SourceSelection::nameIn).collect(Collectors.toSet()));
        Map<UnitName, List<ScannedSource>> scanned =
                scanner.scanned().stream().collect(Collectors.groupingBy(ScannedSource::name));
        List<UnitName> roots = scanner.scanned().stream()
                .filter(source -> !source.isUnit()
                        || named.contains(source.name())
                        || (named.isEmpty()
                                && tree.at(source.file())
                                        .filter(TreeFile::compiled)
                                        .isPresent()))
                .map(ScannedSource::name)
                .toList();
        Set<UnitName> doubtful = new TreeSet<>(namesIn(scanner.scanned(), false));
        doubtful.removeIf(name -> !scanned.containsKey(name) && !failedElsewhere.contains(name));
        Set<UnitName> needed =
                StronglyConnected.components(roots, name -> namesIn(scanned.getOrDefault(name, List.of()), true))
                        .stream()
                        .flatMap(List::stream)
                        .collect(Collectors.toSet());
        doubtful.removeAll(needed);
        return Collections.disjoint(faulty, needed) ? doubtful : Set.of();
    }

    private static List<UnitName> namesIn(Collection<ScannedSource> sources, boolean certain) {
        return sources.stream()
                .flatMap(source -> source.uses().stream())
                .filter(use -> use.certain() == certain)
                .flatMap(use -> use.candidates().stream())
                .toList();
    }
}
