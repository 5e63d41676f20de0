package dev.fpcmaven.maven.project;

import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Turns a module's configuration into the module that a goal works on. */
public record ModuleReader(
        Coordinates coordinates, ModuleConfiguration configuration, SpecReader specs, TargetReader targets) {
    /** The module as it ships. */
    public PascalModule shipped() throws IOException {
        return read(UnaryOperator.identity(), PascalModule.Companions.AS_THE_MODULE);
    }

    /** The module as an execution sees it when it runs a goal. */
    public PascalModule seenBy(Execution running, String goal) throws IOException {
        PascalModule seen =
                read(module -> configuration.seenBy(running, goal, module), configuration.companionsOf(running, goal));
        if (running.stated().isEmpty() || running.definesTheModule() || Execution.definesTheModule(goal)) {
            return seen;
        }
        // On the execution's own targets, since choosing those makes no other build.
        PascalModule plain =
                read(module -> module.withTargetsOf(configuration.seenBy(running, goal, module)), seen.companions());
        return plain.spec().equals(seen.spec()) && plain.targets().equals(seen.targets())
                ? seen
                : new PascalModule(
                        coordinates,
                        seen.packaging(),
                        seen.folders(),
                        seen.spec(),
                        seen.targets(),
                        seen.distribution(),
                        seen.codeOptions(),
                        Optional.of(running.id()),
                        seen.companions());
    }

    /** The specs of the executions that have settings of their own. */
    public List<ModuleSpec> variants() throws IOException {
        List<ModuleSpec> variants = new ArrayList<>();
        for (Execution execution : configuration.executions()) {
            if (!execution.stated().isEmpty()
                    && !execution.definesTheModule()
                    && !execution.goals().isEmpty()) {
                variants.add(specs.read(configuration.seenBy(execution, "", configuration.general()), Map.of()));
            }
        }
        return variants;
    }

    private PascalModule read(UnaryOperator<Configuration> view, PascalModule.Companions companions)
            throws IOException {
        Configuration general = view.apply(configuration.general());
        Map<Target, Configuration> byTarget = new LinkedHashMap<>();
        configuration.byTarget().forEach((target, own) -> byTarget.put(target, view.apply(own)));
        List<TargetSpec> all = new ArrayList<>();
        for (Target target : configuration.targetsIn(general)) {
            all.add(targets.read(byTarget.getOrDefault(target, general), target));
        }
        return new PascalModule(
                coordinates,
                targets.packaging(),
                specs.folders(),
                specs.read(general, byTarget),
                all,
                configuration.distribution(general),
                TargetReader.describeCode(general),
                Optional.empty(),
                companions);
    }
}
