package dev.fpcmaven.importing;

import static java.util.Map.entry;

import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.importing.translate.PlatformFactoring;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.module.TargetSpec;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.source.RunnerProgram;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.toolchain.ToolchainChoice;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    private final BuildSession session;
    private final ToolchainContext tools;

    /** The modules that have been built, each with itself and all that it needs. */
    private final Map<String, List<Coordinates>> built = new HashMap<>();

    /** As Maven would have resolved them. */
    private record BuiltBefore(List<Dependency> main) implements ResolvedDependencies {
        @Override
        public List<Dependency> testOnly() {
            return List.of();
        }

        @Override
        public List<Coordinates> declared() {
            return List.of();
        }

        @Override
        public Optional<String> locate(UnitName unit) {
            return Optional.empty();
        }
    }

    private TrialBuild(ImportContext context, Path scratch) {
        this.context = context;
        this.scratch = scratch;
        this.session = new BuildSession(context.engine().installations());
        // The compiler's warnings are for the real build to show. The cache lets the modules share the packages of
        // Lazarus.
        BuildLog log = context.log().quiet();
        BuildEngine engine = session.engine(
                Optional.of(scratch.resolve("~cache")),
                Integer.MAX_VALUE,
                context.engine().budget().size(),
                Optional.empty());
        this.tools = new ToolchainContext(new ToolchainStore(engine.cache(), Optional.empty(), log), engine, log);
    }

    static List<Importer.Verdict> of(List<ImportedModule> modules, ImportContext context) throws IOException {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            TrialBuild trial = new TrialBuild(context, scratch.path());
            List<Importer.Verdict> verdicts = new ArrayList<>();
            for (ImportedModule module : modules) {
                context.log().info("Compiling " + module.about().artifactId() + " on trial");
                verdicts.add(new Importer.Verdict(module.about().artifactId(), trial.problemOf(module)));
            }
            return verdicts;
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
        Coordinates coordinates = new Coordinates(
                context.groupId(), module.about().artifactId(), module.about().versionOrDefault());
        List<Coordinates> needed = module.dependencies().stream()
                .flatMap(dependency -> Objects.requireNonNull(built.get(dependency.artifactId())).stream())
                .distinct()
                .toList();
        BuiltBefore siblings = new BuiltBefore(needed.stream()
                .<Dependency>map(other -> new Dependency.Sibling(
                        other,
                        List.of(),
                        Scope.COMPILE,
                        session.progressOf(other).built().orElseThrow()))
                .toList());
        TargetSpec host = new TargetSpec(
                context.toolset(),
                ToolchainChoice.NONE,
                new LazarusChoice(context.lazarus().map(LazarusInstallation::directory), Optional.empty()),
                false,
                session.options(false, false, false));
        ModuleSpec spec = withGenerated(module, PlatformFactoring.of(module.settings(), module.folder()), folder);
        TargetBuild target = new TargetBuild(
                new PascalModule(
                        coordinates,
                        module.packaging(),
                        new ModuleFolders(module.folder(), folder),
                        spec,
                        List.of(host),
                        Distribution.SOURCE,
                        "",
                        Optional.empty(),
                        PascalModule.Companions.AS_THE_MODULE),
                host,
                siblings,
                BuiltModule.Resources.NONE,
                session,
                tools);
        BuildResult result = target.compile();
        built.put(
                coordinates.artifactId(),
                Stream.concat(needed.stream(), Stream.of(coordinates)).toList());
        if (!module.tests().settings().equals(Settings.NONE)) {
            ModuleSpec tests = RunnerProgram.asUnits(
                    target.companion(module.tests().settings()),
                    context.host(),
                    files -> write(files, folder.resolve("runners")));
            target.build(
                    tests,
                    Product.UNITS,
                    target.testDependencies().plus(result),
                    OutputLayout.inside(folder.resolve("tests")),
                    "Tests");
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
}
