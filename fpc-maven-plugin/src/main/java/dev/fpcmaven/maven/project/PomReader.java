package dev.fpcmaven.maven.project;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plugin's settings from a project's model and the run's properties. It serves goals, for which Maven fills in one
 * execution's parameters only, and lifecycle participants, for which it fills in none.
 */
public final class PomReader {
    private final Plugin plugin;
    private final ExpressionEvaluator evaluator;

    /** For a lifecycle participant. */
    public PomReader(MavenSession session, MavenProject project) {
        this(session, project, new MojoExecution(new MojoDescriptor()));
    }

    PomReader(MavenSession session, MavenProject project, MojoExecution execution) {
        MavenSession forProject = session.clone();
        forProject.setCurrentProject(project);
        this.plugin = Objects.requireNonNullElseGet(project.getPlugin(Projects.PLUGIN), Plugin::new);
        this.evaluator = new PluginParameterExpressionEvaluator(forProject, execution);
    }

    /** All that the POM says. {@code host} gives the target of that name under a configuration. */
    public ModuleConfiguration configuration(Function<Configuration, Target> host) {
        Execution pluginLevel =
                read("", Set.of(), plugin.getConfiguration(), "the plugin's own <configuration>", element -> true);
        Configuration inherited = withProperties(pluginLevel);
        return new ModuleConfiguration(
                inherited,
                pluginLevel,
                all(),
                name -> name.equalsIgnoreCase("host") ? host.apply(inherited) : Target.parse(name));
    }

    /** A parameter that is no {@link Setting}, as the lifecycle's own execution of {@code compile} has it. */
    public Optional<String> value(String parameter) {
        return of("default-compile", parameter, false).stream()
                .findFirst()
                .or(() -> evaluate("${fpc." + parameter + "}"));
    }

    public boolean isOn(String parameter) {
        return value(parameter).filter(Boolean::parseBoolean).isPresent();
    }

    /** Whether the lifecycle's own execution of {@code test} comes to do anything. */
    public boolean runsTests() {
        PluginExecution tests = plugin.getExecutionsAsMap().get("default-test");
        return (tests == null || !"none".equals(tests.getPhase()))
                && !isOn("skip")
                && !ofTests("skip").contains("true");
    }

    /** As in Maven, a property gives way to an element's text, and not to its children. */
    private Configuration withProperties(Execution pluginLevel) {
        Configuration all = pluginLevel.configuration();
        for (Setting setting : Setting.values()) {
            boolean written = plugin.getConfiguration() instanceof Xpp3Dom parent
                    && parent.getChild(setting.element()) != null
                    && Configuration.given(parent.getChild(setting.element()).getValue())
                            .isPresent();
            Optional<String> value =
                    setting.property().filter(any -> !written).flatMap(name -> evaluate("${" + name + "}"));
            if (value.isPresent()) {
                all = all.with(setting, split(value, setting.kind() != Setting.Kind.VALUE));
            }
        }
        return all;
    }

    private List<Execution> all() {
        List<Execution> all = new ArrayList<>();
        for (PluginExecution execution : plugin.getExecutions()) {
            Set<String> goals = "none".equals(execution.getPhase()) ? Set.of() : Set.copyOf(execution.getGoals());
            all.add(read(
                    execution.getId(),
                    goals,
                    execution.getConfiguration(),
                    "the execution " + execution.getId(),
                    element -> !isInherited(element)));
        }
        return all;
    }

    /** The values that the plugin's configuration and any execution give a parameter of a goal. */
    List<String> everywhere(String parameter, boolean list) {
        return elements(parameter)
                .flatMap(element -> values(element, list).stream())
                .distinct()
                .toList();
    }

    /** For a parameter that every goal must see alike. */
    void requireAtPluginLevel(String parameter) {
        if (elements(parameter).distinct().count() > 1
                || (elements(parameter).findAny().isPresent()
                        && !(plugin.getConfiguration() instanceof Xpp3Dom own && own.getChild(parameter) != null))) {
            throw new BuildException(
                    "<" + parameter + "> is in an <execution>. Move it to the plugin's own <configuration>.");
        }
    }

    /** A list as the lifecycle's own execution of {@code test} has it. */
    List<String> ofTests(String parameter) {
        return of("default-test", parameter, true);
    }

    private List<String> of(String id, String parameter, boolean list) {
        PluginExecution execution = plugin.getExecutionsAsMap().get(id);
        return (execution != null && execution.getConfiguration() != null ? execution : plugin).getConfiguration()
                        instanceof Xpp3Dom parent
                ? child(parent, parameter, list)
                : List.of();
    }

    /** The values of a list of resources, anywhere. */
    List<Resource> resourcesEverywhere(String parameter) {
        return elements(parameter)
                .flatMap(list -> Stream.of(list.getChildren()))
                .map(element -> {
                    Resource resource = new Resource();
                    resource.setDirectory(child(element, "directory", false).stream()
                            .findFirst()
                            .orElse("."));
                    resource.setIncludes(child(element, "includes", true));
                    resource.setExcludes(child(element, "excludes", true));
                    resource.setFiltering(child(element, "filtering", false).contains("true"));
                    return resource;
                })
                .toList();
    }

    private Stream<Xpp3Dom> elements(String name) {
        return Stream.concat(Stream.of(plugin), plugin.getExecutions().stream())
                .map(ConfigurationContainer::getConfiguration)
                .flatMap(configuration ->
                        Stream.ofNullable(configuration instanceof Xpp3Dom parent ? parent.getChild(name) : null));
    }

    private Execution read(
            String id, Set<String> goals, @Nullable Object configuration, String place, Predicate<Xpp3Dom> counts) {
        Map<Setting, String> stated = new EnumMap<>(Setting.class);
        Configuration values = Configuration.EMPTY;
        for (Setting setting : Setting.values()) {
            Xpp3Dom element = configuration instanceof Xpp3Dom parent ? parent.getChild(setting.element()) : null;
            if (element != null && counts.test(element)) {
                Configuration with = setting == Setting.PLATFORMS
                        ? values.withPlatforms(Stream.of(element.getChildren())
                                .map(platform -> read("", Set.of(), platform, "", any -> true)
                                        .configuration())
                                .toList())
                        : values.with(setting, values(element, setting.kind() != Setting.Kind.VALUE));
                // An element whose property is unset leaves the default, as it does in Maven.
                if (setting.kind() != Setting.Kind.VALUE || with.text(setting).isPresent()) {
                    values = with;
                    stated.put(setting, place + lineOf(element));
                }
            }
        }
        return new Execution(id, goals, stated, values);
    }

    /** Maven copies the plugin's configuration into each execution. A copy still knows where it was written. */
    private boolean isInherited(Xpp3Dom element) {
        Xpp3Dom original =
                plugin.getConfiguration() instanceof Xpp3Dom parent ? parent.getChild(element.getName()) : null;
        return original != null
                && original.equals(element)
                && String.valueOf(original.getInputLocation()).equals(String.valueOf(element.getInputLocation()));
    }

    private static String lineOf(Xpp3Dom element) {
        return element.getInputLocation() instanceof InputLocation at
                        && at.getSource() != null
                        && at.getSource().getLocation() != null
                ? " (" + at.getSource().getLocation() + ":" + at.getLineNumber() + ")"
                : "";
    }

    private List<String> child(Xpp3Dom parent, String name, boolean list) {
        return parent.getChild(name) == null ? List.of() : values(parent.getChild(name), list);
    }

    private List<String> values(Xpp3Dom element, boolean list) {
        return element.getChildCount() == 0
                ? split(evaluate(element.getValue()), list)
                : Stream.of(element.getChildren())
                        .flatMap(child -> evaluate(child.getValue()).stream())
                        .toList();
    }

    private static List<String> split(Optional<String> text, boolean list) {
        return list
                ? Configuration.given(List.of(text.orElse("").split(",", -1)))
                : text.stream().toList();
    }

    private Optional<String> evaluate(@Nullable String expression) {
        try {
            return Optional.ofNullable(evaluator.evaluate(expression))
                    .map(value -> value instanceof Collection<?> all
                            ? all.stream().map(String::valueOf).collect(Collectors.joining(","))
                            : value.toString())
                    .flatMap(Configuration::given);
        } catch (ExpressionEvaluationException e) {
            throw new BuildException("The POM's " + expression + " cannot be filled in: " + e.getMessage(), e);
        }
    }
}
