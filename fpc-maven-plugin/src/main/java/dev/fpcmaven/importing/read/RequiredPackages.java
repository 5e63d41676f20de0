package dev.fpcmaven.importing.read;

import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.BuildSettings;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The Lazarus packages of one import, and what becomes of those that its files require. */
final class RequiredPackages {
    private static final Set<String> TEST_RUNNERS = Set.of("fpcunitconsolerunner", "fpcunittestrunner");

    /** For a machine that has no Lazarus to ask. */
    private static final Set<String> WELL_KNOWN = Set.of(
            "fcl",
            "lazutils",
            "lcl",
            "lclbase",
            "synedit",
            "codetools",
            "ideintf",
            "buildintf",
            "lazcontrols",
            "printer4lazarus",
            "tachartlazaruspkg",
            "sqldblaz",
            "datetimectrls");

    private final ImportContext context;
    private final Set<String> notes;
    private final Map<String, LazarusFile> packages = new HashMap<>();
    private final Map<String, List<LazarusFile>> closures = new HashMap<>();

    /** By where they come from: this import, a repository, or Lazarus. */
    record Sorted(List<String> siblings, List<Coordinates> dependencies, List<String> shipped) {}

    RequiredPackages(ImportContext context, Set<String> notes) {
        this.context = context;
        this.notes = notes;
    }

    /** Returns the package that already has its name, if there is one. */
    Optional<LazarusFile> add(LazarusFile file) {
        return Optional.ofNullable(packages.putIfAbsent(key(file.name()), file));
    }

    static boolean isTestRunner(String name) {
        return TEST_RUNNERS.contains(key(name));
    }

    Sorted sort(LazarusFile file, String prefix) throws IOException {
        List<String> siblings = new ArrayList<>();
        List<Coordinates> dependencies = new ArrayList<>();
        List<String> shipped = new ArrayList<>();
        for (LazarusFile.Requirement required : file.requirements()) {
            String id = ImportContext.artifactId(required.name());

            if (packages.containsKey(key(required.name()))) {
                siblings.add(id);
            } else if (shipsWithLazarus(required.name())
                    && context.repositories().newest(id, false).isEmpty()) {
                shipped.addAll(
                        TEST_RUNNERS.contains(key(required.name())) && !file.isPackage()
                                ? List.of()
                                : List.of(required.name()));
            } else {
                dependencies.add(context.dependencyOn(
                        required.name(),
                        required.minimumVersion(),
                        required.file().map(Path::toString).orElse("it"),
                        note -> notes.add(prefix + note)));
            }
        }
        return new Sorted(siblings, dependencies, shipped);
    }

    /** The defines of Additions and Overrides for each package that a project uses, directly or not. */
    List<DependencyDefine> additions(LazarusFile project, BuildSettings settings, String prefix) throws IOException {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<DependencyDefine> defines = new ArrayList<>();
        Deque<LazarusFile.Requirement> pending = new ArrayDeque<>(project.requirements());
        for (LazarusFile.Requirement required = pending.poll(); required != null; required = pending.poll()) {
            String name = required.name();
            if (!names.add(name) || key(name).equals("fcl")) {
                continue;
            }
            Optional.ofNullable(packages.get(key(name))).ifPresent(sibling -> pending.addAll(sibling.requirements()));
            Settings added = settings.additionsFor(name);
            boolean ours = packages.containsKey(key(name)) || !shipsWithLazarus(name);
            List<String> lost = new ArrayList<>(added.compilerArgs());
            for (Define define : added.defines()) {
                if (ours) {
                    defines.add(new DependencyDefine(Optional.of(ImportContext.artifactId(name)), define));
                } else {
                    lost.add("-d" + define);
                }
            }
            if (!lost.isEmpty()) {
                notes.add(prefix + "Additions and Overrides give the package " + name + " " + String.join(" ", lost)
                        + ", which it does not get here.");
            }
        }
        return defines;
    }

    /** What Lazarus's own packages add to whatever requires them, as far as this machine has them. */
    Settings usageOf(List<String> shipped, Target target) throws IOException {
        Settings.Builder usage = Settings.builder();
        for (LazarusInstallation lazarus : context.lazarus().stream().toList()) {
            for (String name : shipped) {
                if (lazarus.find(name).isPresent() && !closures.containsKey(name)) {
                    closures.put(name, lazarus.closure(List.of(name)));
                }
                for (LazarusFile file : closures.getOrDefault(name, List.of())) {
                    usage.defines(
                            file.settings(context.platform(target)).usage().defines());
                }
            }
        }
        return usage.build();
    }

    Platform platform(Target target) {
        return context.platform(target)
                .among(packages.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().folder())));
    }

    private boolean shipsWithLazarus(String name) throws IOException {
        return WELL_KNOWN.contains(key(name))
                || TEST_RUNNERS.contains(key(name))
                || (context.lazarus().isPresent()
                        && context.lazarus().get().find(name).isPresent());
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
