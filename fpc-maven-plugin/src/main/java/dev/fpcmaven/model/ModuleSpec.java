package dev.fpcmaven.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How to compile a module on any target. It comes from a POM, or from a published library's descriptor.
 *
 * @param root the folder that relative paths start from
 * @param skippedDirectories folders that are not searched although a source folder holds them, such as {@code target}
 */
public record ModuleSpec(Path root, Settings common, List<PlatformRule> platforms, Set<Path> skippedDirectories) {
    public ModuleSpec(Path root, Settings common) {
        this(root, common, List.of(), Set.of());
    }

    public Settings settingsFor(Target target) {
        return common.plus(platformSettingsFor(target));
    }

    /** What the matching {@code <platform>} rules add. */
    public Settings platformSettingsFor(Target target) {
        Settings.Builder added = Settings.builder();
        platforms.stream().filter(rule -> rule.matches(target)).forEach(rule -> added.add(rule.settings()));
        return added.build();
    }

    /** The spec of sources that go with this module on a target, such as its tests or its examples. */
    public ModuleSpec companion(Settings own, Target target) {
        return new ModuleSpec(root, settingsFor(target).forCompanions().plus(own), List.of(), skippedDirectories);
    }

    public ModuleSpec plus(Settings more) {
        return new ModuleSpec(root, common.plus(more), platforms, skippedDirectories);
    }

    /** The common settings, then those of each rule. */
    public List<Settings> allSettings() {
        return Stream.concat(Stream.of(common), platforms.stream().map(PlatformRule::settings))
                .toList();
    }

    /** This spec with a change to each of its settings. */
    public ModuleSpec map(UnaryOperator<Settings> change) {
        return new ModuleSpec(
                root,
                change.apply(common),
                platforms.stream()
                        .map(rule -> new PlatformRule(rule.target(), change.apply(rule.settings())))
                        .toList(),
                skippedDirectories);
    }

    /** This spec with settings that come after all others on a target. */
    public ModuleSpec plusLast(Settings more, Target target) {
        return new ModuleSpec(
                root,
                common,
                Stream.concat(platforms.stream(), Stream.of(new PlatformRule(target.toString(), more)))
                        .toList(),
                skippedDirectories);
    }
}
