package dev.fpcmaven.importing;

import static java.util.Map.entry;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.DependencyBuild;
import dev.fpcmaven.dependency.DependencyBuildContext;
import dev.fpcmaven.engine.BuildOptions;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.io.ScratchFolders;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.LazarusPackages;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.source.RunnerProgram;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compiles imported modules and their tests for this machine, in a scratch folder. No test is run. */
final class TrialBuild {
    private static final int MOST_LINES = 6;
    private static final Pattern LINKING = Pattern.compile("cannot find -l|(?i)linking");

    /** The likely edit, by what the failure says. The first that matches counts. */
    private static final List<Map.Entry<Pattern, String>> EDITS = List.of(
            entry(
                    LINKING,
                    "Install the development package of the library that the linker lacks, or name its folder in <libraryDirectories>."),
            entry(
                    Pattern.compile("(?i)include file|resource file"),
                    "Name that file's folder in <includeDirectories>, or generate the file first."),
            entry(
                    Pattern.compile("(?i)\\bunit\\b.*(not found|is not|is in no)|find unit"),
                    "Add what has that unit to <dependencies>, <lazarusPackages> or <sourceDirectories>, or put the file that uses it in <excludes>."),
            entry(
                    Pattern.compile(""),
                    "Compare <mode> and <defines> with the project's own build, or put the file in <excludes> if that never compiled it."));

    private final ImportContext context;
    private final Path scratch;
    private final Map<String, Built> built = new HashMap<>();

    /** A library, with all that it needs before it, and what they add to those that use them. */
    private record Built(List<BuildResult> results, Settings inherited) {}

    private TrialBuild(ImportContext context, Path scratch) {
        this.context = context;
        this.scratch = scratch;
    }

    static List<Importer.Verdict> of(List<ImportedModule> modules, ImportContext context) throws IOException {
        TrialBuild trial = new TrialBuild(context, ScratchFolders.create());
        try {
            List<Importer.Verdict> verdicts = new ArrayList<>();
            for (ImportedModule module : modules) {
                context.log().info("Compiling " + module.about().artifactId() + " on trial");
                verdicts.add(new Importer.Verdict(module.about().artifactId(), trial.problemOf(module)));
            }
            return verdicts;
        } finally {
            ScratchFolders.discard(trial.scratch);
        }
    }

    /** Whether all compiled, and only linking failed. */
    static boolean isOfTheLinker(Importer.Verdict verdict) {
        return verdict.problem().filter(LINKING.asPredicate()).isPresent();
    }

    private Optional<String> problemOf(ImportedModule module) throws IOException {
        Optional<Coordinates> lacking = module.dependencies().stream()
                .filter(dependency -> !built.containsKey(dependency.artifactId()))
                .findFirst();
        if (lacking.isPresent() || !module.settings().containsKey(context.host())) {
            return Optional.of("was not compiled: "
                    + lacking.map(dependency -> "it needs " + dependency + ", which was not built here.")
                            .orElse("it is not for " + context.host() + "."));
        }
        try {
            build(module);
            return Optional.empty();
        } catch (BuildException e) {
            String message = String.valueOf(e.getMessage());
            return Optional.of("does not build. "
                    + message.lines().limit(MOST_LINES).collect(Collectors.joining("\n")) + "\n"
                    + EDITS.stream()
                            .filter(edit -> edit.getKey().matcher(message).find())
                            .findFirst()
                            .orElseThrow()
                            .getValue());
        }
    }

    private void build(ImportedModule module) throws IOException {
        Path folder = scratch.resolve(module.about().artifactId());
        Set<BuildResult> siblings = new LinkedHashSet<>();
        Settings.Builder inherited = Settings.builder();
        for (Coordinates dependency : module.dependencies()) {
            Built sibling = Objects.requireNonNull(built.get(dependency.artifactId()));
            siblings.addAll(sibling.results());
            inherited.add(sibling.inherited());
        }
        ModuleSpec spec = withGenerated(
                module, PlatformFactoring.of(module.settings(), module.folder()).plus(inherited.build()), folder);
        LazarusChoice lazarus =
                new LazarusChoice(context.lazarus().map(LazarusInstallation::directory), Optional.empty());
        DependencyBuildContext packages = new DependencyBuildContext(
                context.engine(),
                context.engine().cache(),
                context.toolset(),
                lazarus,
                BuildOptions.defaults(),
                scratch.resolve("~lazarus"),
                new Quiet(context.log()));
        Dependencies upstream = new DependencyBuild(spec, List.of(), packages, new LazarusPackages(packages))
                .forMain(unit -> Optional.empty());
        for (BuildResult sibling : siblings) {
            upstream = upstream.plus(sibling);
        }
        Product product = module.packaging() == Packaging.LIBRARY
                ? Product.UNITS
                : module.packaging() == Packaging.PROGRAM ? Product.PROGRAMS : Product.SHARED_LIBRARIES;
        BuildResult result = compile(module, spec.plus(upstream.usage()), product, upstream, folder.resolve("main"));
        Settings own = spec.settingsFor(context.host());
        siblings.add(result);
        built.put(
                module.about().artifactId(),
                new Built(
                        List.copyOf(siblings),
                        inherited
                                .add(own.exports().asSettings())
                                .lazarusPackages(own.lazarusPackages())
                                .build()));
        if (!module.tests().settings().equals(Settings.NONE)) {
            ModuleSpec tests =
                    spec.plus(upstream.usage()).companion(module.tests().settings(), context.host());
            Path runners = folder.resolve("runners");
            ModuleSpec withRunners = RunnerProgram.asUnits(tests, context.host(), files -> write(files, runners));
            compile(module, withRunners, Product.UNITS, upstream.plus(result), folder.resolve("tests"));
        }
    }

    private static ModuleSpec withGenerated(ImportedModule module, ModuleSpec spec, Path folder) throws IOException {
        Map<String, Content> files = new IdeFiles(spec, new InputRecord())
                .generate(module.extras().application(), module.extras().packageUnit(), name -> Optional.empty());
        return spec.plus(Settings.builder()
                .sourceDirectories(List.of(write(files, folder.resolve(SourceTree.GENERATED))))
                .build());
    }

    private static Path write(Map<String, Content> files, Path folder) throws IOException {
        for (Map.Entry<String, Content> file : files.entrySet()) {
            FileTrees.writeAtomically(
                    folder.resolve(file.getKey()), file.getValue().readAllBytes());
        }
        return folder;
    }

    private BuildResult compile(
            ImportedModule module, ModuleSpec spec, Product product, Dependencies upstream, Path folder)
            throws IOException {
        Origin origin = new Origin.Module(new Coordinates(
                context.groupId(), module.about().artifactId(), module.about().versionOrDefault()));
        return context.engine()
                .build(
                        new BuildRequest(
                                origin,
                                spec,
                                product,
                                context.toolset(),
                                upstream,
                                OutputLayout.inside(folder),
                                BuildOptions.defaults(),
                                new InputRecord()),
                        new Quiet(context.log()));
    }

    /** The compiler's warnings are for the real build to show. */
    private record Quiet(BuildLog log) implements BuildLog {
        @Override
        public void debug(String message) {
            log.debug(message);
        }

        @Override
        public void info(String message) {
            log.debug(message);
        }

        @Override
        public void warn(String message) {
            log.debug(message);
        }

        @Override
        public void error(String message) {
            log.debug(message);
        }
    }
}
