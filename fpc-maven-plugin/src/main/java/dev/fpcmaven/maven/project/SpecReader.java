package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.generation.Generator;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.Exports;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.toolchain.CodeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns the settings of a POM into the spec of its sources.
 *
 * @param addedRoots the source folders that plugins have added
 * @param testRoots the test folders that plugins have added
 */
public record SpecReader(ModuleFolders folders, List<Path> addedRoots, List<Path> testRoots, InputRecord inputs) {
    /** One spec for all targets. What executions say for single targets becomes rules, so that it is published too. */
    public ModuleSpec read(Configuration general, Map<Target, Configuration> byTarget) throws IOException {
        Map<Target, Configuration> others = new LinkedHashMap<>(byTarget);
        others.values()
                .removeIf(own -> own.agreesOn(Setting.PLATFORMS, general)
                        && Setting.OF_SOURCES.stream().allMatch(setting -> own.agreesOn(setting, general)));
        Predicate<Setting> common = setting -> others.values().stream().allMatch(own -> own.agreesOn(setting, general));
        String elsewhere = others.keySet().stream().map(target -> ",!" + target).collect(Collectors.joining());
        List<PlatformRule> rules = new ArrayList<>();
        if (!others.isEmpty()) {
            rules.add(new PlatformRule(elsewhere.substring(1), moduleSettings(general, common.negate())));
        }
        for (Configuration platform : general.platforms()) {
            rules.add(new PlatformRule(platform.text(Setting.TARGET).orElse("") + elsewhere, settings(platform)));
        }
        for (Map.Entry<Target, Configuration> own : others.entrySet()) {
            Settings.Builder settings = Settings.builder().add(moduleSettings(own.getValue(), common.negate()));
            for (Configuration platform : own.getValue().platforms()) {
                PlatformRule rule =
                        new PlatformRule(platform.text(Setting.TARGET).orElse(""), settings(platform));
                settings.add(rule.matches(own.getKey()) ? rule.settings() : Settings.NONE);
            }
            rules.add(new PlatformRule(own.getKey().toString(), settings.build()));
        }
        Set<Path> skipped = new HashSet<>(testRoots);
        Stream.of("src/test", "src/examples", Generator.TEMPLATES)
                .map(folders.root()::resolve)
                .forEach(skipped::add);
        skipped.add(folders.buildDirectory());
        return new ModuleSpec(
                folders.root(),
                Settings.builder()
                        .add(moduleSettings(general, common))
                        .sourceDirectories(addedRoots)
                        .build(),
                rules,
                skipped);
    }

    /** Some of a module's settings, with the default source folder if it names none. */
    private Settings moduleSettings(Configuration given, Predicate<Setting> wanted) throws IOException {
        Configuration part = Configuration.EMPTY;
        for (Setting setting : Setting.OF_SOURCES) {
            part = wanted.test(setting) ? part.replacing(setting, given) : part;
        }
        boolean byDefault = wanted.test(Setting.SOURCE_DIRECTORIES)
                && given.list(Setting.SOURCE_DIRECTORIES).isEmpty();
        return Settings.builder()
                .sourceDirectories(byDefault ? List.of(folders.resolve(ModuleFolders.SOURCES)) : List.of())
                .add(settings(part))
                .build();
    }

    private Settings settings(Configuration given) throws IOException {
        List<String> libraries = given.list(Setting.LIBRARY_DIRECTORIES);
        List<Path> exported = existing(given, Setting.EXPORTED_INCLUDE_DIRECTORIES);
        Settings.Builder settings = Settings.builder()
                .sourceDirectories(existing(given, Setting.SOURCE_DIRECTORIES))
                .includeDirectories(existing(given, Setting.INCLUDE_DIRECTORIES))
                .libraryDirectories(libraries.stream().map(folders::resolve).toList())
                .nearbyDirectories(libraries.stream()
                        .filter(path -> FileTrees.startsFrom(folders.root(), path))
                        .map(folders::resolve)
                        .toList())
                .excludes(given.list(Setting.EXCLUDES))
                .units(given.list(Setting.UNITS))
                .programs(given.list(Setting.PROGRAMS))
                .lazarusPackages(given.list(Setting.LAZARUS_PACKAGES))
                .dependencyDefines(given.list(Setting.DEPENDENCY_DEFINES).stream()
                        .map(DependencyDefine::parse)
                        .toList())
                .defines(given.list(Setting.DEFINES).stream().map(Define::parse).toList())
                .exports(new Exports(
                        given.list(Setting.EXPORTED_DEFINES).stream()
                                .map(Define::parse)
                                .toList(),
                        exported))
                .includeDirectories(exported)
                .compilerArgs(CodeOptions.checks(given.list(Setting.CHECKS)));
        given.text(Setting.MODE).map(SyntaxMode::parse).ifPresent(settings::mode);
        return settings.add(CompilerArguments.interpret(given.list(Setting.COMPILER_ARGS), folders.root(), inputs))
                .defines(given.commaSeparated(Setting.EXTRA_DEFINES).stream()
                        .map(Define::parse)
                        .toList())
                .build();
    }

    private List<Path> existing(Configuration given, Setting setting) {
        given.list(setting).forEach(path -> inputs.folder(folders.resolve(path)));
        return folders.existing(setting.element(), given.list(setting));
    }
}
