package dev.fpcmaven.importing;

import static java.util.Map.entry;

import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ProjectDescription;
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
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.module.TargetSpec;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.UnderTest;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.testing.TestFolders;
import dev.fpcmaven.testing.TestRun;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.toolchain.CodeOptions;
import dev.fpcmaven.toolchain.ToolchainChoice;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles imported modules and their tests for this machine, in a scratch folder. The real build finds the units in the cache. No test is run. */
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
    private final List<String> siblings;
    private final Path scratch;
    private final BuildSession session;
    private final ToolchainContext tools;

    /** The modules that have been built, each with itself and all that it needs. */
    private final Map<String, List<Dependency>> built = new HashMap<>();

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

    private TrialBuild(List<ImportedModule> modules, ImportContext context, Path scratch) {
        this.siblings = modules.stream().map(ImportedModule::artifactId).toList();
        this.context = context;
        this.scratch = scratch;
        this.session = new BuildSession(context.engine().installations());
        // The compiler's warnings are for the real build to show. Even a passing cache lets the modules share Lazarus's
        // packages.
        BuildLog log = context.log().quiet();
        BuildEngine engine = context.engine().cache().isPresent()
                ? context.engine()
                : session.engine(
                        Optional.of(scratch.resolve("~cache")),
                        Integer.MAX_VALUE,
                        context.engine().budget().size(),
                        Optional.empty());
        this.tools = new ToolchainContext(new ToolchainStore(engine.cache(), Optional.empty(), log), engine, log);
    }

    static List<Importer.Verdict> of(List<ImportedModule> modules, ImportContext context) throws IOException {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            TrialBuild trial = new TrialBuild(modules, context, scratch.path());
            List<Importer.Verdict> verdicts = new ArrayList<>();
            for (ImportedModule module : modules) {
                context.log().info("Compiling " + module.artifactId() + " on trial");
                Optional<String> problem = trial.problemOf(module);
                verdicts.add(new Importer.Verdict(
                        module.artifactId(), problem, trial.built.containsKey(module.artifactId())));
            }
            return verdicts;
        }
    }

    /** Whether all compiled, and only linking failed. */
    static boolean isOfTheLinker(Importer.Verdict verdict) {
        return verdict.problem().filter(LINKING.asPredicate()).isPresent();
    }

    private Optional<String> problemOf(ImportedModule module) throws IOException {
        if (!module.settings().containsKey(context.host())) {
            return Optional.of("was not compiled: it is not for " + context.host() + ".");
        }
        Map<String, Dependency> needed = new LinkedHashMap<>();
        for (Coordinates dependency : module.dependencies()) {
            Optional<List<Dependency>> found = siblings.contains(dependency.artifactId())
                    ? Optional.ofNullable(built.get(dependency.artifactId()))
                    : context.repositories().resolve(dependency).map(List::copyOf);
            if (found.isEmpty()) {
                return Optional.of("was not compiled: it needs " + dependency + ", which "
                        + (siblings.contains(dependency.artifactId())
                                ? "does not build here."
                                : "is in no repository."));
            }
            found.get()
                    .forEach(each -> needed.putIfAbsent(
                            each.coordinates().groupId() + ":"
                                    + each.coordinates().artifactId(),
                            each));
        }
        try {
            build(module, List.copyOf(needed.values()));
            return Optional.empty();
        } catch (BuildException e) {
            String message = String.valueOf(e.getMessage());
            String opening = message.lines().limit(MOST_LINES).collect(Collectors.joining("\n")) + "\n";
            return Optional.of(
                    built.containsKey(module.artifactId())
                            ? "has tests that do not build. " + opening
                                    + "Compare <testDefines> and <testCompilerArgs> with the project's own way to run them, or put the file in <testExcludes>."
                            : "does not build. " + opening
                                    + EDITS.stream()
                                            .filter(edit -> edit.getKey()
                                                    .matcher(message)
                                                    .find())
                                            .findFirst()
                                            .orElseThrow()
                                            .getValue());
        }
    }

    private void build(ImportedModule module, List<Dependency> needed) throws IOException {
        Path folder = scratch.resolve(module.about().artifactId());
        Coordinates coordinates = new Coordinates(
                context.groupId(), module.about().artifactId(), module.about().versionOrDefault());
        TargetSpec host = new TargetSpec(
                CodeOptions.USUAL.toolset(context.toolset().compiler(), context.host(), module.packaging()),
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
                new BuiltBefore(needed),
                BuiltModule.Resources.NONE,
                session,
                tools);
        BuildResult result = target.compile();
        if (result.units().isEmpty()
                && module.packaging() == Packaging.LIBRARY
                && spec.common().exports().isEmpty()
                && module.tests().settings().equals(Settings.NONE)) {
            throw new BuildException("It has no unit for " + context.host() + ".");
        }
        built.put(
                coordinates.artifactId(),
                Stream.concat(
                                needed.stream(),
                                Stream.of(new Dependency.Sibling(
                                        coordinates,
                                        List.of(),
                                        Scope.COMPILE,
                                        session.progressOf(coordinates).built().orElseThrow())))
                        .toList());
        buildTests(module, target, folder);
    }

    /** As the real build does, which takes the usual folder if the POM names none. */
    private void buildTests(ImportedModule module, TargetBuild target, Path folder) throws IOException {
        ImportedModule.Tests tests = module.tests();
        Settings settings = tests.settings()
                .withPrograms(List.of())
                .plus(Settings.builder()
                        .sourceDirectories(
                                tests.settings().sourceDirectories().isEmpty()
                                        ? List.of(module.folder().resolve(ModuleFolders.TESTS))
                                        : List.of())
                        .build());
        TestSources sources = new TestSources(
                settings,
                tests.runnerUnits(),
                !tests.onlyRegistered(),
                tests.settings().programs(),
                Map.of());
        if (!sources.namesFor(module.folder(), context.host(), new InputRecord())
                .isEmpty()) {
            RunOptions options = RunOptions.usual(module.folder(), Map.of());
            new TestRun(new UnderTest(options).of(target), sources, options, new TestFolders(folder, ""), tools.log())
                    .compile();
        }
    }

    private static ModuleSpec withGenerated(ImportedModule module, ModuleSpec spec, Path folder) throws IOException {
        Map<String, Content> files = new IdeFiles(spec, new InputRecord())
                .generate(module.extras().application(), module.extras().packageUnit(), name -> Optional.empty());
        if (module.extras().traits().contains(ProjectDescription.Trait.INCLUDES_RESOURCES)) {
            files.putAll(ResourceFolder.includesAmong(
                    ResourceFolder.contents(module.extras().resources(), new InputRecord())));
        }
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
