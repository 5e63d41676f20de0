package dev.fpcmaven.model;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a library adds to the settings of every module that depends on it. */
public record Exports(List<Define> defines, List<Path> includeDirectories) {
    public static final Exports NONE = new Exports(List.of(), List.of());

    public Exports plus(Exports more) {
        return more.isEmpty()
                ? this
                : new Exports(
                        Stream.concat(defines.stream(), more.defines.stream())
                                .distinct()
                                .toList(),
                        Stream.concat(includeDirectories.stream(), more.includeDirectories.stream())
                                .distinct()
                                .toList());
    }

    public boolean isEmpty() {
        return defines.isEmpty() && includeDirectories.isEmpty();
    }

    /** As they are added to those settings. */
    public Settings asSettings() {
        return Settings.builder()
                .defines(defines)
                .includeDirectories(includeDirectories)
                .build();
    }
}
