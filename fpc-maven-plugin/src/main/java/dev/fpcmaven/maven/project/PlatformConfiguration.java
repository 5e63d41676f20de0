package dev.fpcmaven.maven.project;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code <platform>} of the POM, as Maven fills it in. */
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

    public Configuration toConfiguration() {
        return Configuration.EMPTY
                .withValue(Setting.TARGET, target)
                .with(Setting.SOURCE_DIRECTORIES, sourceDirectories)
                .with(Setting.INCLUDE_DIRECTORIES, includeDirectories)
                .with(Setting.LIBRARY_DIRECTORIES, libraryDirectories)
                .with(Setting.EXCLUDES, excludes)
                .with(Setting.UNITS, units)
                .with(Setting.PROGRAMS, programs)
                .withValue(Setting.MODE, mode)
                .with(Setting.DEFINES, defines)
                .with(Setting.DEPENDENCY_DEFINES, dependencyDefines)
                .with(Setting.COMPILER_ARGS, compilerArgs)
                .with(Setting.EXPORTED_DEFINES, exportedDefines)
                .with(Setting.EXPORTED_INCLUDE_DIRECTORIES, exportedIncludeDirectories)
                .with(Setting.LAZARUS_PACKAGES, lazarusPackages);
    }
}
