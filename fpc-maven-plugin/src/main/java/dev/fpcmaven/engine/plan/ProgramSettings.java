package dev.fpcmaven.engine.plan;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.scan.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What one compiler process would carry between a program and its units, and separate processes would lose.
 *
 * <p>Dependencies take no part: like any package that comes compiled, they are the same for every program.
 */
public final class ProgramSettings {
    private final Target target;
    private final List<PlannedSource> sources;
    private final UnitGraph graph;
    private final GraphicalPrograms graphical;
    private final List<Reference.ProgramWide> ofUnits;

    ProgramSettings(BuildContext context, List<PlannedSource> sources, UnitGraph graph) {
        this.target = context.target();
        this.graphical = new GraphicalPrograms(
                context,
                target.isWindows() ? sources.stream().map(PlannedSource::source).toList() : List.of());
        this.sources = sources;
        this.graph = graph;
        this.ofUnits = all(Reference.ProgramWide.class, units(sources));
    }

    /** The options that stand for it, for all of the module's sources. */
    public List<String> impliedOptions(BuildContext context) {
        Set<String> options = new LinkedHashSet<>();
        Set<String> types = applicationTypes();
        // A program's $APPTYPE decides whether the units that are compiled with it see CONSOLE.
        if (target.isWindows()
                && types.size() == 1
                && !types.contains("")
                && askingForConsole().isPresent()) {
            options.add(types.contains("CONSOLE") ? "-WC" : "-WG");
        }
        for (Reference.ToFolders named : all(Reference.ToFolders.class, sources)) {
            for (Path folder : named.folders()) {
                if (!named.forUnits() || FileTrees.names(folder).stream().anyMatch(name -> name.endsWith(".ppu"))) {
                    options.add((named.forUnits() ? "-Fu" : "-Fl") + context.relative(folder));
                }
            }
        }
        return List.copyOf(options);
    }

    /** The program-wide directives that a program's forms and units imply, to stand before its own. */
    public String directivesFor(PlannedSource program) {
        String type = graphical.include(program.source()) ? "{$APPTYPE GUI}" : "";
        if (ofUnits.isEmpty()) {
            return type;
        }
        return type
                + all(Reference.ProgramWide.class, units(graph.reachedBy(program))).stream()
                        .filter(Reference.ProgramWide::certain)
                        .map(directive -> directive.text().replaceAll("\\s+", " "))
                        .collect(Collectors.joining());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (target.isWindows() && applicationTypes().size() > 1) {
            askingForConsole()
                    .ifPresent(unit -> warnings.add(unit.source().file()
                            + " asks whether CONSOLE is defined, but it is compiled once for all programs, and their $APPTYPE differs."
                            + " Ask IsConsole when it runs, or give each kind of program a module of its own."));
        }
        for (Reference.ProgramWide directive :
                applicationTypes().isEmpty() ? List.<Reference.ProgramWide>of() : ofUnits) {
            if (!directive.certain()) {
                warnings.add(
                        directive.span().file() + ": " + directive.text()
                                + " is under a condition that only the compiler can decide, and does not reach the programs. Move it into them.");
            }
        }
        return warnings;
    }

    /** Of each program, or the empty string for one that does not say. */
    private Set<String> applicationTypes() {
        Set<String> types = new HashSet<>();
        for (PlannedSource source : sources) {
            if (!source.isUnit()) {
                types.add(source.source().applicationType().orElse(graphical.include(source.source()) ? "GUI" : ""));
            }
        }
        if (types.contains("CONSOLE")) {
            types.remove("");
        }
        return types;
    }

    private Optional<PlannedSource> askingForConsole() {
        return units(sources).stream()
                .filter(unit -> unit.source().conditions().asksForConsole())
                .findFirst();
    }

    private static List<PlannedSource> units(List<PlannedSource> sources) {
        return sources.stream().filter(PlannedSource::isUnit).toList();
    }

    private static <T extends Reference> List<T> all(Class<T> kind, List<PlannedSource> sources) {
        return sources.stream()
                .flatMap(source -> source.source().references().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .distinct()
                .toList();
    }
}
