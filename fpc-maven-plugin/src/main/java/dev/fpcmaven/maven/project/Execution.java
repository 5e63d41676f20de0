package dev.fpcmaven.maven.project;

import dev.fpcmaven.model.BuildException;
import java.util.Map;
import java.util.Set;

/**
 * An {@code <execution>} of the plugin.
 *
 * @param goals those that it runs in a build. None if its phase is {@code none}, or if it only configures the command line
 * @param stated the settings that it states itself, and does not just inherit, each with its place in a POM
 * @param configuration their values
 */
public record Execution(String id, Set<String> goals, Map<Setting, String> stated, Configuration configuration) {
    /** One that states nothing. */
    public static Execution plain(String id, String... goals) {
        return new Execution(id, Set.of(goals), Map.of(), Configuration.EMPTY);
    }

    static boolean definesTheModule(String goal) {
        return goal.equals("compile") || goal.equals("package");
    }

    boolean definesTheModule() {
        return goals.stream().anyMatch(Execution::definesTheModule);
    }

    boolean states(Setting setting) {
        return stated.containsKey(setting);
    }

    boolean choosesTargets() {
        return stated.keySet().stream().anyMatch(Setting::choosesTargets);
    }

    /** The error for a setting on which this and another cannot both have their way. */
    BuildException conflictWith(Execution other, Setting setting, String advice) {
        return new BuildException("<" + setting.element() + "> is " + configuration.describe(setting) + " in "
                + stated.get(setting) + ", and " + other.configuration.describe(setting) + " in "
                + other.stated.get(setting) + ".\n" + advice);
    }
}
