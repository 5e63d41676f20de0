package dev.fpcmaven.importing.translate;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Exports;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.tree.SourceTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns the settings of several targets into what they have in common and a rule for each group that has more. */
public final class PlatformFactoring {
    private static final String EVERYWHERE = "";
    private static final List<String> NAMES = List.of(
            "windows",
            "!windows",
            "linux",
            "darwin",
            "!darwin",
            "!linux",
            "bsd",
            "freebsd",
            "unix,!darwin",
            "unix,!linux",
            "win32",
            "win64",
            "x86_64",
            "!x86_64",
            "aarch64",
            "!aarch64",
            "!i386");

    private final Map<Target, Settings> settings;
    private final Path root;
    private final Map<String, Settings.Builder> groups = new LinkedHashMap<>();

    private PlatformFactoring(Map<Target, Settings> settings, Path root) {
        this.settings = settings;
        this.root = root;
        groups.put(EVERYWHERE, Settings.builder());
    }

    public static ModuleSpec of(Map<Target, Settings> settings, Path root) {
        PlatformFactoring factoring = new PlatformFactoring(settings, root);
        factoring.distribute(Settings::sourceDirectories, Settings.Builder::sourceDirectories);
        factoring.distribute(Settings::includeDirectories, Settings.Builder::includeDirectories);
        factoring.distribute(Settings::libraryDirectories, Settings.Builder::libraryDirectories);
        factoring.distribute(Settings::excludes, Settings.Builder::excludes);
        factoring.distribute(Settings::units, Settings.Builder::units);
        factoring.distribute(Settings::programs, Settings.Builder::programs);
        factoring.distribute(one -> one.mode().stream().toList(), (group, modes) -> group.mode(modes.get(0)));
        factoring.distribute(Settings::defines, Settings.Builder::defines);
        factoring.distributeOptions();
        factoring.distribute(Settings::dependencyDefines, Settings.Builder::dependencyDefines);
        factoring.distribute(
                one -> one.exports().defines(), (group, defines) -> group.exports(new Exports(defines, List.of())));
        factoring.distribute(
                one -> one.exports().includeDirectories(),
                (group, folders) -> group.exports(new Exports(List.of(), folders)));
        factoring.distribute(Settings::lazarusPackages, Settings.Builder::lazarusPackages);
        Settings common =
                Objects.requireNonNull(factoring.groups.remove(EVERYWHERE)).build();
        List<PlatformRule> rules = new ArrayList<>();
        factoring.groups.forEach((name, group) -> rules.add(new PlatformRule(name, group.build())));
        return new ModuleSpec(root, common, rules, Set.of());
    }

    private <T> void distribute(Function<Settings, List<T>> values, BiConsumer<Settings.Builder, List<T>> add) {
        Map<T, Set<Target>> where = new LinkedHashMap<>();
        settings.forEach((target, one) -> values.apply(one)
                .forEach(value -> where.computeIfAbsent(value, key -> new LinkedHashSet<>())
                        .add(target)));
        where.forEach((value, targets) -> {
            // A folder that is named after a platform counts for the others only under a rule.
            boolean needsRule =
                    value instanceof Path folder && targets.stream().anyMatch(target -> !counts(folder, target));
            String name = targets.size() < settings.size() ? nameOf(targets) : needsRule ? "unix,windows" : EVERYWHERE;
            add.accept(groups.computeIfAbsent(name, key -> Settings.builder()), List.of(value));
        });
    }

    /** Options keep their order and their repeats, so only what they all start with is common. */
    private void distributeOptions() {
        List<String> first = settings.values().iterator().next().compilerArgs();
        int shared = (int) IntStream.range(0, first.size())
                .takeWhile(i -> settings.values().stream()
                        .allMatch(one -> i < one.compilerArgs().size()
                                && one.compilerArgs().get(i).equals(first.get(i))))
                .count();
        groups.computeIfAbsent(EVERYWHERE, key -> Settings.builder()).compilerArgs(first.subList(0, shared));
        distribute(
                one -> one.compilerArgs().size() == shared
                        ? List.of()
                        : List.of(one.compilerArgs()
                                .subList(shared, one.compilerArgs().size())),
                (group, rest) -> group.compilerArgs(rest.get(0)));
    }

    private boolean counts(Path folder, Target target) {
        return SourceTree.searches(FileTrees.commonAncestor(root, List.of(folder)), folder, target);
    }

    private String nameOf(Set<Target> targets) {
        for (String name : NAMES) {
            PlatformRule rule = new PlatformRule(name, Settings.NONE);
            if (settings.keySet().stream().allMatch(target -> rule.matches(target) == targets.contains(target))) {
                return name;
            }
        }
        boolean most = 2 * targets.size() > settings.size();
        Set<String> words = new LinkedHashSet<>();
        for (Target target : settings.keySet()) {
            if (targets.contains(target) != most) {
                boolean wholeSystem = settings.keySet().stream()
                        .filter(other -> other.os().equals(target.os()))
                        .allMatch(other -> targets.contains(other) != most);
                words.add((most ? "!" : "") + (wholeSystem ? target.os() : target.toString()));
            }
        }
        return String.join(",", words);
    }
}
