package dev.fpcmaven.maven.project;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        return new Configuration(all, platforms);
    }

    public Configuration withValue(Setting setting, @Nullable Object value) {
        return with(setting, value == null ? List.of() : List.of(value.toString()));
    }

    public Configuration withPlatforms(List<Configuration> rules) {
        return new Configuration(values, rules);
    }

    List<String> list(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    Optional<String> text(Setting setting) {
        return list(setting).stream().findFirst();
    }

    Optional<Boolean> flag(Setting setting) {
        return text(setting).map(Boolean::parseBoolean);
    }

    List<String> commaSeparated(Setting setting) {
        return given(List.of(text(setting).orElse("").split(",", -1)));
    }
}
