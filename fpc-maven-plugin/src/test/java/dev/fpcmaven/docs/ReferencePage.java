package dev.fpcmaven.docs;

import dev.fpcmaven.docs.PluginDescription.Goal;
import dev.fpcmaven.docs.PluginDescription.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The text of docs/reference.md. */
final class ReferencePage {
    static final String REGENERATE = "mvn -pl fpc-maven-plugin test -Dtest=ReferenceTest -Dreference.write";

    private static final String SHARED = "[shared parameters](#shared-parameters)";

    private static final String INTRODUCTION = """
            A *goal* is one command of the plugin, which you run as `mvn fpc:<goal>`. A *parameter* is an element in the
            plugin's `<configuration>` in `pom.xml`. If it has a *property*, you can also set it on the command line, as in
            `-Dfpc.buildMode=debug`, or in the POM's `<properties>`. A value in `<configuration>` wins over the property.

            A goal's *default phase* is the step of the build in which it runs when an `<execution>` names it. `generate`,
            `compile`, `test-compile`, `test`, `package` and `examples` run in their phases without being named.""";

    private final List<Goal> goals;
    private final List<Parameter> shared;
    private final List<String> blocks = new ArrayList<>();

    private ReferencePage(List<Goal> goals) {
        this.goals = goals;
        List<Goal> moduleGoals =
                goals.stream().filter(ReferencePage::worksOnModule).toList();
        this.shared = moduleGoals.get(0).parameters().stream()
                .filter(parameter ->
                        moduleGoals.stream().allMatch(goal -> goal.parameters().contains(parameter)))
                .toList();
    }

    static String of(PluginDescription plugin) {
        return new ReferencePage(plugin.goals()).write();
    }

    private static boolean worksOnModule(Goal goal) {
        return goal.parameters().stream().anyMatch(parameter -> parameter.name().equals("sourceDirectories"));
    }

    private String write() {
        blocks.add("# Reference");
        blocks.add("<!-- Generated from the goals' Javadoc. Edit that, then run: " + REGENERATE + " -->");
        blocks.add(INTRODUCTION);
        blocks.add("The goals are "
                + goals.stream().map(ReferencePage::link).collect(Collectors.joining(", "))
                + ". Most take the " + SHARED + ". An [index of properties](#properties) ends the page.");
        blocks.add("## Shared parameters");
        blocks.add("These describe a module, and every goal that works on a module takes them.");
        shared.forEach(this::addParameter);
        goals.forEach(this::addGoal);
        addProperties();
        return String.join("\n\n", blocks) + "\n";
    }

    private void addGoal(Goal goal) {
        blocks.add("## fpc:" + goal.name());
        blocks.add(JavadocMarkdown.of(goal.description()));
        blocks.add(
                (goal.phase().isEmpty() ? "It has no default phase." : "Its default phase is `" + goal.phase() + "`.")
                        + (worksOnModule(goal) ? " It takes the " + SHARED + "." : ""));
        ownParameters(goal).forEach(this::addParameter);
    }

    private List<Parameter> ownParameters(Goal goal) {
        return goal.parameters().stream()
                .filter(parameter -> !worksOnModule(goal) || !shared.contains(parameter))
                .toList();
    }

    private void addParameter(Parameter parameter) {
        blocks.add("### `" + parameter.name() + "`");
        blocks.add("Type: `" + parameter.type().replaceAll("(?:\\w+\\.)+", "") + "`."
                + fact("Property", parameter.property())
                + fact("Default", parameter.defaultValue()));
        blocks.add(JavadocMarkdown.of(parameter.description()));
    }

    private void addProperties() {
        Map<String, Set<String>> uses = new TreeMap<>();
        shared.forEach(parameter -> addUse(uses, parameter, "the " + SHARED));
        goals.forEach(goal -> ownParameters(goal).forEach(parameter -> addUse(uses, parameter, link(goal))));
        blocks.add("## Properties");
        blocks.add(uses.entrySet().stream()
                .map(use -> "| `" + use.getKey() + "` | " + String.join(", ", use.getValue()) + " |")
                .collect(Collectors.joining("\n", "| property | sets |\n|---|---|\n", "")));
    }

    private static void addUse(Map<String, Set<String>> uses, Parameter parameter, String owner) {
        if (!parameter.property().isEmpty()) {
            uses.computeIfAbsent(parameter.property(), property -> new TreeSet<>())
                    .add("`" + parameter.name() + "` of " + owner);
        }
    }

    private static String fact(String label, String value) {
        return value.isEmpty() ? "" : " " + label + ": `" + value + "`.";
    }

    private static String link(Goal goal) {
        return "[`" + goal.name() + "`](#fpc" + goal.name() + ")";
    }
}
