package dev.fpcmaven.model;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A conditional symbol for a dependency's sources.
 *
 * @param artifact its name, with or without its group, or absent for every dependency
 */
public record DependencyDefine(Optional<String> artifact, Define define) {
    private static final Pattern NAMED = Pattern.compile("([\\w.-]+(?::[\\w.-]+)?)/(.*)");

    /** Reads {@code NAME} or {@code com.example:logging/NAME}, either with a value as any define. */
    public static DependencyDefine parse(String text) {
        Matcher named = NAMED.matcher(text.strip());
        return named.matches()
                ? new DependencyDefine(Optional.of(named.group(1)), Define.parse(named.group(2)))
                : new DependencyDefine(Optional.empty(), Define.parse(text));
    }

    public boolean names(Coordinates dependency) {
        return artifact.filter(name -> name.equals(dependency.artifactId())
                        || name.equals(dependency.groupId() + ":" + dependency.artifactId()))
                .isPresent();
    }

    @Override
    public String toString() {
        return artifact.map(name -> name + "/").orElse("") + define;
    }
}
