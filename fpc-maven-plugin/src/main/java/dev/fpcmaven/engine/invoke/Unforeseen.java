package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.engine.api.InstalledUnits;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a compiler process has read that the scan did not foresee, and that no key would therefore cover. */
record Unforeseen(BuildContext context, UnitGraph graph, StagedSources staged) {
    private static final Pattern INCLUDE = Pattern.compile("(?i)[$,](I|INCLUDE)(\\s++[^%+-]|')");

    /** Whether a program's text has more that looks like an include than the scan has followed, or comes with its units. */
    static boolean mayIncludeMore(List<PlannedSource> sources) throws IOException {
        return sources.size() > 1 || mayIncludeMore(sources.get(0));
    }

    private static boolean mayIncludeMore(PlannedSource source) throws IOException {
        long written = 0;
        for (SourceFile text : source.source().texts()) {
            written += INCLUDE.matcher(new String(SourceText.of(text.reread()).bytes(), ISO_8859_1))
                    .results()
                    .count();
        }
        return written
                > source.source().references().stream()
                        .filter(reference ->
                                reference instanceof Reference.ToFile file && file.kind() == FileKind.INCLUDE)
                        .map(Reference::span)
                        .distinct()
                        .count();
    }

    /** The units that were loaded and that none of the sources reaches, as something that one of them asks for. */
    Discoveries units(Set<UnitName> loaded, List<PlannedSource> sources, PlannedSource asker) {
        Set<UnitName> covered = graph.namesReachedBy(sources);
        return Discoveries.of(
                asker.source(),
                true,
                loaded.stream()
                        .filter(name -> !covered.contains(name) && !comesUnasked(name))
                        .map(UnitName::toString)
                        .toList());
    }

    /** The files that a unit's {@code .ppu} names, and that were not staged for it. They may have been for another unit. */
    Discoveries includes(List<String> read, PlannedSource unit) {
        Set<String> staging = staged.fileNamesOf(unit).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return Discoveries.of(
                unit.source(),
                false,
                read.stream()
                        .filter(path -> !staging.contains(
                                path.replaceAll(".*[/\\\\]", "").toLowerCase(Locale.ROOT)))
                        .toList());
    }

    /** Those that the compiler adds by itself, with all that they use, are part of its own key. */
    private boolean comesUnasked(UnitName name) {
        Upstream upstream = context.upstream();
        return InstalledUnits.isImplicit(name)
                || (context.installed().isUsedByImplicit(name)
                        && graph.ownUnit(name).isEmpty()
                        && upstream.find(name).isEmpty()
                        && !upstream.isPending(name));
    }
}
