package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.CompilerArguments;
import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.toolchain.CodeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the settings of a POM into the spec of its sources. */
public record SpecReader(ModuleFolders folders) {
    /**
     * Reads the spec.
     *
     * @param addedRoots the source folders that plugins have added
     * @param testRoots the test folders that plugins have added
     */
    public ModuleSpec read(Configuration configuration, List<Path> addedRoots, List<Path> testRoots)
            throws IOException {
        Settings.Builder common = Settings.builder();
        if (configuration.list(Setting.SOURCE_DIRECTORIES).isEmpty()) {
            common.sourceDirectories(List.of(folders.resolve(ModuleFolders.SOURCES)));
        }
        common.add(settings(configuration)).sourceDirectories(addedRoots);
        List<PlatformRule> rules = new ArrayList<>();
        for (Configuration platform : configuration.platforms()) {
            rules.add(new PlatformRule(platform.text(Setting.TARGET).orElse(""), settings(platform)));
        }
        Set<Path> skipped = new HashSet<>(testRoots);
        Stream.of("src/test", "src/examples", Generator.TEMPLATES)
                .map(folders.root()::resolve)
                .forEach(skipped::add);
        skipped.add(folders.buildDirectory());
        return new ModuleSpec(folders.root(), common.build(), rules, skipped);
    }

    private Settings settings(Configuration given) throws IOException {
        Settings.Builder settings = Settings.builder()
                .sourceDirectories(existing(given, Setting.SOURCE_DIRECTORIES))
                .includeDirectories(existing(given, Setting.INCLUDE_DIRECTORIES))
                .libraryDirectories(given.list(Setting.LIBRARY_DIRECTORIES).stream()
                        .map(folders::resolve)
                        .toList())
                .excludes(given.list(Setting.EXCLUDES))
                .units(given.list(Setting.UNITS))
                .programs(given.list(Setting.PROGRAMS))
                .lazarusPackages(given.list(Setting.LAZARUS_PACKAGES))
                .defines(Stream.concat(
                                given.list(Setting.DEFINES).stream(),
                                given.commaSeparated(Setting.EXTRA_DEFINES).stream())
                        .map(Define::parse)
                        .toList())
                .compilerArgs(CodeOptions.checks(given.list(Setting.CHECKS)));
        given.text(Setting.MODE).map(SyntaxMode::parse).ifPresent(settings::mode);
        return settings.add(CompilerArguments.interpret(given.list(Setting.COMPILER_ARGS), folders.root()))
                .build();
    }

    private List<Path> existing(Configuration given, Setting setting) {
        return folders.existing(setting.element(), given.list(setting));
    }
}
