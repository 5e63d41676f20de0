package dev.fpcmaven.maven.project;

import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.PascalModule;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes one configuration of all that a POM says about a module. Maven gives each goal only its own execution's, while
 * the goals share one set of output.
 *
 * <ul>
 *   <li>What an execution of {@code compile} or {@code package} states holds for the module, and so for every goal. If it
 *       also names its own targets, it holds for those alone. Two that disagree are an error.
 *   <li>What any other execution states makes a variant, for that execution alone.
 *   <li>Closed source holds wherever it is chosen.
 * </ul>
 */
public final class ModuleConfiguration {
    private final Configuration inherited;
    private final Execution plugin;
    private final List<Execution> executions;
    private final Execution primary;
    private final Function<String, Target> targetNamed;

    /**
     * Takes what the POM says.
     *
     * @param inherited what an execution gets that states nothing: the plugin's configuration and the properties
     * @param plugin the plugin's own configuration, in the form of an execution
     * @param targetNamed reads a target's name, which may be {@code host}
     */
    public ModuleConfiguration(
            Configuration inherited,
            Execution plugin,
            List<Execution> executions,
            Function<String, Target> targetNamed) {
        this.inherited = inherited;
        this.plugin = plugin;
        this.executions = executions;
        this.targetNamed = targetNamed;
        this.primary = executions.stream()
                .filter(execution -> execution.goals().contains("compile"))
                .min(Comparator.comparing(execution -> !execution.id().equals("default-compile")))
                .orElse(Execution.plain("default-compile"));
    }

    /** The module's settings on every target that no execution has settings of its own for. */
    public Configuration general() {
        return merged(
                defining().filter(execution -> !isForSomeTargets(execution)).toList());
    }

    /** The module's settings on each of the other targets. */
    Map<Target, Configuration> byTarget() {
        Map<Target, Configuration> byTarget = new TreeMap<>(Comparator.comparing(Target::toString));
        for (Target target : defining()
                .filter(this::isForSomeTargets)
                .flatMap(execution -> targetsOf(execution).stream())
                .toList()) {
            byTarget.put(
                    target,
                    merged(
                            defining()
                                    .filter(execution -> !isForSomeTargets(execution)
                                            || targetsOf(execution).contains(target))
                                    .toList(),
                            Optional.of(target)));
        }
        return byTarget;
    }

    /** The targets that any execution of {@code compile} or {@code package} builds. */
    public List<Target> shippedTargets() {
        return Stream.concat(targetsIn(general()).stream(), byTarget().keySet().stream())
                .distinct()
                .toList();
    }

    /** A configuration of the module as an execution sees it when it runs a goal. */
    Configuration seenBy(Execution running, String goal, Configuration module) {
        Configuration seen = running.choosesTargets() ? withTargetsOf(running, module) : module;
        for (Setting setting : running.definesTheModule()
                ? Set.<Setting>of()
                : running.stated().keySet()) {
            if (!setting.choosesTargets() && !isOfCompanions(setting, goal)) {
                boolean adds = setting.kind() == Setting.Kind.ADDITIONS && !Execution.definesTheModule(goal);
                seen = adds
                        ? seen.adding(setting, running.configuration())
                        : seen.replacing(setting, running.configuration());
            }
        }
        return seen;
    }

    /** What an execution says of its tests or examples alone. */
    PascalModule.Companions companionsOf(Execution running, String goal) {
        if (running.definesTheModule() || !isOfCompanions(Setting.MODE, goal)) {
            return PascalModule.Companions.AS_THE_MODULE;
        }
        return new PascalModule.Companions(
                running.configuration().text(Setting.MODE).map(SyntaxMode::parse),
                running.configuration().flag(Setting.FAIL_ON_WARNING));
    }

    /** How the module is published, given what the running goal would otherwise take. */
    Distribution distribution(Configuration seen) {
        Map<Boolean, List<Execution>> byOpenness = Stream.concat(Stream.of(plugin), executions.stream())
                .filter(execution -> execution.states(Setting.DISTRIBUTION))
                .collect(Collectors.partitioningBy(
                        execution -> distributionIn(execution.configuration()).hasSources()));
        List<Execution> closed = byOpenness.getOrDefault(false, List.of());
        if (closed.isEmpty()) {
            return distributionIn(seen);
        }
        // An execution may close what the plugin's own configuration leaves open, and never the other way round.
        for (Execution open : byOpenness.getOrDefault(true, List.of())) {
            if (!open.equals(plugin)) {
                throw closed.get(0)
                        .conflictWith(
                                open,
                                Setting.DISTRIBUTION,
                                "A module is either closed source or not. Say which in one place.");
            }
        }
        return Distribution.UNITS;
    }

    List<Execution> executions() {
        return executions;
    }

    private Stream<Execution> defining() {
        return Stream.concat(
                Stream.of(primary),
                executions.stream().filter(execution -> execution.definesTheModule() && !execution.equals(primary)));
    }

    private boolean isForSomeTargets(Execution execution) {
        return !execution.equals(primary) && execution.choosesTargets();
    }

    private List<Target> targetsOf(Execution execution) {
        return targetsIn(execution.configuration());
    }

    public List<Target> targetsIn(Configuration configuration) {
        List<String> names = configuration.targetNames();
        return (names.isEmpty() ? List.of("host") : names)
                .stream().map(targetNamed).distinct().toList();
    }

    private Configuration merged(List<Execution> all) {
        return merged(all, Optional.empty());
    }

    /** On a target that the primary execution does not build, its settings are only where the others start from. */
    private Configuration merged(List<Execution> all, Optional<Target> target) {
        Configuration merged = primary.choosesTargets() ? withTargetsOf(primary, inherited) : inherited;
        boolean primaryBuildsIt = target.isEmpty() || targetsIn(merged).contains(target.get());
        Map<Setting, Execution> deciding = new EnumMap<>(Setting.class);
        for (Execution execution : all) {
            for (Setting setting : execution.stated().keySet()) {
                if (setting.choosesTargets()) {
                    continue;
                }
                Execution earlier = primaryBuildsIt || isForSomeTargets(execution)
                        ? deciding.putIfAbsent(setting, execution)
                        : null;
                if (earlier != null && !earlier.configuration().agreesOn(setting, execution.configuration())) {
                    throw earlier.conflictWith(
                            execution,
                            setting,
                            "Both decide what is built into the same folders. Say it in one place, or give each execution its own <target>.");
                }
                if (primaryBuildsIt || isForSomeTargets(execution) || !deciding.containsKey(setting)) {
                    merged = merged.replacing(setting, execution.configuration());
                }
            }
        }
        return merged;
    }

    /** As in Maven, {@code fpc.target} on the command line overrules {@code <targets>} and not {@code <target>}. */
    private Configuration withTargetsOf(Execution execution, Configuration others) {
        Configuration chosen = others.replacing(
                Setting.TARGET, execution.states(Setting.TARGET) ? execution.configuration() : inherited);
        return execution.states(Setting.TARGETS)
                ? chosen.replacing(Setting.TARGETS, execution.configuration())
                : chosen;
    }

    private static boolean isOfCompanions(Setting setting, String goal) {
        return (goal.equals("test") || goal.equals("examples"))
                && (setting == Setting.MODE || setting == Setting.FAIL_ON_WARNING);
    }

    private static Distribution distributionIn(Configuration configuration) {
        return configuration.text(Setting.DISTRIBUTION).map(Distribution::parse).orElse(Distribution.SOURCE);
    }
}
