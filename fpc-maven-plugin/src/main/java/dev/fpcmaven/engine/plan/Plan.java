package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.CompilerPaths;
import dev.fpcmaven.source.Dialect;
import dev.fpcmaven.source.Discoveries;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.Reference;
import dev.fpcmaven.source.ScannedSource;
import dev.fpcmaven.source.SourceScanner;
import dev.fpcmaven.source.SourceTree;
import dev.fpcmaven.source.Use;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What one look at the sources says is to be built.
 *
 * @param leftOut units of a dependency that cannot be built here, each with the unit that it lacks
 */
public record Plan(
        SourceTree tree,

        List<PlannedSource> sources,
        UnitGraph graph,
        Map<UnitName, UnitName> leftOut,
        List<ScannedSource> unreadable) {

    public static Plan of(BuildContext context, SourceTree tree, boolean cautious, Discoveries discoveries)
            throws IOException {
        Map<String, String> symbols = new HashMap<>(context.setup().symbols());
        context.settings()
                .defines()
                .forEach(define -> symbols.put(
                        define.name().toUpperCase(Locale.ROOT), define.value().orElse("")));
        context.valuesOf("-u").forEach(name -> symbols.remove(name.toUpperCase(Locale.ROOT)));
        Dialect dialect = new Dialect(
                symbols, context.settings().effectiveMode(), context.valuesOf("-FN"), cautious, discoveries);
        SourceScanner scanner = new SourceScanner(
                tree,
                dialect,
                new CompilerPaths(
                        context.setup().includeFolders(), context.setup().libraryFolders()));
        ModuleSources found = ModuleSources.of(
                scanner,
                context.request().product().binaryKinds(),
                context.otherUnits(),
                !context.arguments().contains("-Un"));
        if (context.request().product() != Product.DEPENDENCY) {
            refuseDamaged(found.unreadable());
        }
        refuseTakenNames(found, context.request().upstream());
        Map<UnitName, UnitName> leftOut =
                context.request().product() == Product.DEPENDENCY ? incomplete(found, context) : Map.of();
        List<PlannedSource> sources = new ArrayList<>();
        for (ScannedSource unit : found.units().values()) {
            if (!leftOut.containsKey(unit.name())) {
                sources.add(PlannedSource.of(unit, scanner, context));
            }
        }
        for (ScannedSource binary : found.binaries()) {
            sources.add(PlannedSource.of(binary, scanner, context));
        }
        return new Plan(tree, sources, new UnitGraph(sources, context), leftOut, found.unreadable());
    }

    /** What is passed over, although the user may expect otherwise. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        unreadable.forEach(file -> warnings.add(file.file() + ": Not compiled: for " + tree.target()
                + " it is no unit or program, and nothing includes it"));
        for (PlannedSource source : sources) {
            for (Reference reference : source.source().references()) {
                if (reference instanceof Reference.Unresolved absent && absent.isProjectResource()) {
                    warnings.add(absent.span().file() + ": Linked without an icon or version: " + source.name()
                            + ".res, which the IDE writes, is not there");
                }
            }
        }
        warnings.addAll(new ProgramSettings(this).warnings());
        return warnings;
    }

    /** The units that were looked for outside the module, whether or not they are there. */
    public Set<UnitName> unitsSought() {
        Set<UnitName> sought = new TreeSet<>(graph.externals().keySet());
        sought.addAll(leftOut.values());
        return sought;
    }

    /** The compiled units from elsewhere that the sources reach. */
    public List<CompiledUnit> externalUnits() {
        return graph.externals().values().stream().flatMap(Optional::stream).toList();
    }

    public long unitCount() {
        return sources.stream().filter(PlannedSource::isUnit).count();
    }

    /** Every asset, by its name in the unit folder. */
    public Map<String, Asset> assets() {
        Map<String, Asset> assets = new TreeMap<>();
        for (PlannedSource source : sources) {
            for (Asset asset : source.assets()) {
                Asset other = assets.putIfAbsent(asset.name(), asset);
                if (other != null && !other.digest().equals(asset.digest())) {
                    throw new BuildException(other.files().get(0).path() + " and "
                            + asset.files().get(0).path() + " would both be linked as " + asset.name()
                            + ". Rename one of them.");
                }
            }
        }
        return assets;
    }

    /** A fragment that nothing includes is only warned of. A file that is no Pascal at all may be hiding a unit and its tests. */
    private static void refuseDamaged(List<ScannedSource> unreadable) {
        List<String> errors = unreadable.stream()
                .flatMap(source -> source.damage().stream())
                .map(Diagnostic::toString)
                .toList();
        if (!errors.isEmpty()) {
            throw new BuildException("Compilation failed:\n" + String.join("\n", errors));
        }
    }

    private static void refuseTakenNames(ModuleSources found, Upstream upstream) {
        for (ScannedSource unit : found.units().values()) {
            String owner = upstream.reservedNames().get(unit.name());
            if (owner != null) {
                throw new BuildException(
                        "Unit " + unit.name() + " is both in this module (" + unit.file() + ") and in " + owner
                                + ".\nA program can hold only one unit of a name. Rename yours, or exclude the dependency in pom.xml.");
            }
        }
    }

    private static Map<UnitName, UnitName> incomplete(ModuleSources found, BuildContext context) {
        List<String> namespaces = context.valuesOf("-FN");
        Predicate<UnitName> isThere = name ->
                found.units().containsKey(name) || context.external(name).isPresent();
        Function<UnitName, List<UnitName>> uses =
                name -> Objects.requireNonNull(found.units().get(name)).uses().stream()
                        .filter(Use::certain)
                        .map(use -> use.candidates(namespaces).stream()
                                .filter(isThere)
                                .findFirst()
                                .orElse(use.unit()))
                        .toList();
        Map<UnitName, UnitName> lacking = new TreeMap<>();
        for (UnitName unit : found.units().keySet()) {
            uses.apply(unit).stream().filter(isThere.negate()).forEach(used -> lacking.putIfAbsent(unit, used));
        }
        return LeftOut.spread(lacking, found.units().keySet(), uses);
    }
}
