package dev.fpcmaven.maven.project;

import dev.fpcmaven.io.NativeText;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The text that a {@code <configuration>} or a {@code <platform>} gives each setting. One that is not a list has one
 * value or none.
 */
public record Configuration(Map<Setting, List<String>> values, List<Configuration> platforms) {
    public static final Configuration EMPTY = new Configuration(Map.of(), List.of());

    /** An empty element, or one whose property is unset, comes from Maven as null. */
    public static List<String> given(@Nullable List<String> values) {
        return values == null
                ? List.of()
                : values.stream()
                        .filter(value -> value != null && !value.isBlank())
                        .map(String::strip)
                        .toList();
    }

    public static Optional<String> given(@Nullable String value) {
        return Optional.ofNullable(value).map(String::strip).filter(text -> !text.isEmpty());
    }

    public Configuration with(Setting setting, @Nullable List<String> list) {
        Map<Setting, List<String>> all = new EnumMap<>(Setting.class);
        all.putAll(values);
        all.put(setting, given(list));
        given(list).forEach(text -> NativeText.requireIntact(text, "The value of <" + setting.element() + ">"));
        all.values().removeIf(List::isEmpty);
        return new Configuration(all, platforms);
    }

    public Configuration withPlatforms(List<Configuration> rules) {
        return new Configuration(values, rules);
    }

    List<String> list(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    public Optional<String> text(Setting setting) {
        return list(setting).stream().findFirst();
    }

    Optional<Boolean> flag(Setting setting) {
        return text(setting).map(Boolean::parseBoolean);
    }

    List<String> commaSeparated(Setting setting) {
        return given(List.of(text(setting).orElse("").split(",", -1)));
    }

    /** This with another's value for one setting. */
    Configuration replacing(Setting setting, Configuration other) {
        return setting == Setting.PLATFORMS ? withPlatforms(other.platforms) : with(setting, other.list(setting));
    }

    /** This with another's list added. A list that already holds the other, as Maven may have merged it, is enough. */
    Configuration adding(Setting setting, Configuration other) {
        return setting == Setting.PLATFORMS
                ? withPlatforms(joined(platforms, other.platforms))
                : with(setting, joined(list(setting), other.list(setting)));
    }

    boolean agreesOn(Setting setting, Configuration other) {
        return setting == Setting.PLATFORMS
                ? platforms.equals(other.platforms)
                : list(setting).equals(other.list(setting));
    }

    /** The value in words for a message. */
    String describe(Setting setting) {
        List<String> words = setting == Setting.PLATFORMS
                ? platforms.stream()
                        .map(platform -> platform.text(Setting.TARGET).orElse(""))
                        .toList()
                : list(setting);
        return words.isEmpty() ? "empty" : String.join(", ", words);
    }

    /** The names of the targets to build. None stands for the compiler's own. */
    public List<String> targetNames() {
        return text(Setting.TARGET).isPresent() ? commaSeparated(Setting.TARGET) : list(Setting.TARGETS);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Collections.indexOfSubList(second, first) >= 0
                ? second
                : Collections.indexOfSubList(first, second) >= 0
                        ? first
                        : Stream.concat(first.stream(), second.stream()).toList();
    }

    Configuration withTargetsOf(Configuration other) {
        return replacing(Setting.TARGET, other).replacing(Setting.TARGETS, other);
    }
}
