package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.CompilerArguments;
import dev.fpcmaven.maven.ProjectFolders;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code <platform>} of the POM, or the module's own settings of the same names, as Maven fills them in. */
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
    public List<String> compilerArgs = List.of();
    public List<String> lazarusPackages = List.of();

    Settings toSettings(ProjectFolders folders) throws IOException {
        Settings.Builder settings = Settings.builder()
                .sourceDirectories(folders.existing("sourceDirectories", given(sourceDirectories)))
                .includeDirectories(folders.existing("includeDirectories", given(includeDirectories)))
                .libraryDirectories(
                        given(libraryDirectories).stream().map(folders::resolve).toList())
                .excludes(given(excludes))
                .units(given(units))
                .programs(given(programs))
                .lazarusPackages(given(lazarusPackages))
                .defines(given(defines).stream().map(Define::parse).toList());
        if (mode != null) {
            settings.mode(SyntaxMode.parse(mode));
        }
        return settings.add(CompilerArguments.interpret(given(compilerArgs), folders.root()))
                .build();
    }

    /** An empty element, or one whose property is unset, comes as null. */
    public static List<String> given(@Nullable List<String> values) {
        return values == null
                ? List.of()
                : values.stream()
                        .filter(value -> value != null && !value.isBlank())
                        .map(String::strip)
                        .toList();
    }
}
