package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.api.SourceLender;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The sources of the dependencies' units that a plan reaches, for a process that is to compile those too.
 *
 * <p>Units that come without source stay compiled, and so must all that they use.
 *
 * @param compiled the units of dependencies that are not borrowed
 */
public record BorrowedSources(List<Loan> loans, List<CompiledUnit> compiled) {
    /** One dependency's sources, as it would build them itself. */
    public record Loan(BuildContext context, Plan plan) {}

    public static BorrowedSources of(
            BuildContext context, Plan plan, Installations installations, Discoveries discoveries) throws IOException {
        Upstream upstream = context.upstream();
        List<CompiledUnit> units = plan.externalUnits().stream()
                .filter(unit -> upstream.find(unit.name()).isPresent())
                .toList();
        Map<UnitName, SourceLender> lenders = new TreeMap<>();
        units.forEach(unit -> upstream.lenderOf(unit.name()).ifPresent(lender -> lenders.put(unit.name(), lender)));
        for (int before = -1; before != lenders.size(); ) {
            before = lenders.size();
            for (CompiledUnit unit : plan.externalUnits()) {
                if (!lenders.containsKey(unit.name())) {
                    unit.uses().forEach(used -> withdraw(lenders, used));
                }
            }
        }
        List<CompiledUnit> compiled =
                units.stream().filter(unit -> !lenders.containsKey(unit.name())).toList();
        List<Loan> loans = new ArrayList<>();
        for (CompiledUnit unit : units) {
            SourceLender lender = lenders.get(unit.name());
            if (lender != null) {
                Set<UnitName> lent = withdraw(lenders, unit.name());
                loans.add(lender.withSources(spec -> loan(
                        BuildContext.of(
                                requestFor(context.request(), unit.origin(), spec, lent), installations, context.log()),
                        discoveries)));
            }
        }
        return new BorrowedSources(loans, compiled);
    }

    /** Where the others are. */
    public List<Path> folders() {
        return compiled.stream().map(CompiledUnit::folder).distinct().toList();
    }

    /** For each borrowed unit, all that decides what it compiles to. */
    public Map<UnitName, Digest> digests() {
        Map<UnitName, Digest> digests = new TreeMap<>();
        for (Loan loan : loans) {
            Digest options = Digest.ofParts(
                    loan.context().settingsKey(), loan.context().compilerKey().digest());
            loan.plan()
                    .sources()
                    .forEach(source -> digests.put(
                            source.name(),
                            Digest.ofParts(
                                    options,
                                    source.digest(),
                                    source.assets().stream().map(Asset::digest).toList())));
        }
        return digests;
    }

    /** Takes out a unit and the others of its lender, and returns them. */
    private static Set<UnitName> withdraw(Map<UnitName, SourceLender> lenders, UnitName unit) {
        SourceLender lender = lenders.get(unit);
        Set<UnitName> lent = lender == null
                ? Set.of()
                : lenders.keySet().stream()
                        .filter(name -> lenders.get(name) == lender)
                        .collect(Collectors.toSet());
        lenders.keySet().removeAll(lent);
        return lent;
    }

    private static BuildRequest requestFor(BuildRequest borrower, Origin origin, ModuleSpec spec, Set<UnitName> lent) {
        Upstream others = name -> borrower.upstream().find(name).filter(unit -> !lent.contains(name));
        return new BuildRequest(
                origin,
                spec,
                Product.DEPENDENCY,
                borrower.toolset(),
                others,
                borrower.layout(),
                borrower.options(),
                new InputRecord(),
                new Demand(Optional.of(lent), Set.of()));
    }

    /** What the lender's own build has not come to is not needed, and may not compile. */
    private static Loan loan(BuildContext context, Discoveries discoveries) throws IOException {
        SourceTree tree = context.tree(new InputRecord());
        Set<UnitName> others = tree.pascalFiles().stream()
                .map(file -> UnitName.ofFile(file.path()))
                .collect(Collectors.toCollection(HashSet::new));
        context.request().demand().units().ifPresent(others::removeAll);
        return new Loan(context, new Planner(context, tree, false, new Discoveries(discoveries.all(), others)).plan());
    }
}
