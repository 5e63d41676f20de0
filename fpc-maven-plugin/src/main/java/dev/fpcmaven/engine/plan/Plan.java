package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.tree.SourceTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What one look at the sources says is to be built.
 *
 * @param asked the names that the sources themselves look for outside the module
 * @param leftOut units of a dependency that cannot be built here, each with the unit that it lacks
 * @param avoided units that are not in it unless a source is sure to use them
 */
public record Plan(
        SourceTree tree,

        List<PlannedSource> sources,
        UnitGraph graph,
        ProgramSettings programSettings,
        Reach reach,
        Set<UnitName> asked,
        Map<UnitName, UnitName> leftOut,
        List<ScannedSource> unreadable,
        Set<UnitName> avoided) {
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
        warnings.addAll(programSettings.warnings());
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

    public boolean hasBinaries() {
        return unitCount() < sources.size();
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
}
