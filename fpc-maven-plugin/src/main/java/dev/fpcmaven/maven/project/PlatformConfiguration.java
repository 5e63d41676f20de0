package dev.fpcmaven.maven.project;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code <platform>} of the POM, by which Maven refuses an element that it does not have. {@link PomReader} reads the values. */
public class PlatformConfiguration {
    public String target = "";
    public List<String> sourceDirectories = List.of();
    public List<String> includeDirectories = List.of();
    public List<String> libraryDirectories = List.of();
    public List<String> excludes = List.of();
    public List<String> units = List.of();
    public List<String> programs = List.of();
    public @Nullable String mode;
    public List<String> defines = List.of();
    public List<String> dependencyDefines = List.of();
    public List<String> exportedDefines = List.of();
    public List<String> exportedIncludeDirectories = List.of();
    public List<String> compilerArgs = List.of();
    public List<String> lazarusPackages = List.of();
}
