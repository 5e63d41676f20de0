package dev.fpcmaven.module.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.library.ArtifactLibrary;
import dev.fpcmaven.dependency.schedule.LibraryUnits;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.lazarus.ide.IdeModule;
import dev.fpcmaven.lazarus.ide.PlainSources;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleDescription;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.testing.TestFolders;
import dev.fpcmaven.testing.build.RunnerSource;
import dev.fpcmaven.testing.build.TestSources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A module as editors are to see it: for its first target, in the debug build mode, and with copies of its dependencies
 * in a folder that outlives {@code mvn clean}. */
public final class EditorView {
    private final TargetBuild shipped;
    private final TargetBuild target;
    private final TestSources tests;
    private final Path folder;
    private final Map<Coordinates, PlainSources> libraries = new LinkedHashMap<>();

    public EditorView(TargetBuild target, TestSources tests) throws IOException {
        this.shipped = target;
        this.target = target.with(BuildMode.DEBUG);
        this.tests = tests.expanded(target.module().folders().root(), target.target());
        this.folder = folderIn(target.module().folders().root());
    }

    /** Makes the folder for editors in another, and keeps it out of Git. */
    public static Path folderIn(Path root) throws IOException {
        Path folder = root.resolve(SourceTree.FOR_EDITORS);
        FileTrees.writeIfChanged(folder.resolve(".gitignore"), "*\n".getBytes(UTF_8));
        return folder;
    }

    public Path folder() {
        return folder;
    }

    public IdeModule main() throws IOException {
        PascalModule module = target.module();
        Dependencies dependencies = target.dependenciesApartIn(folder.resolve("dependencies"), false);
        ModuleScan scan = target.scan(module.spec(), module.product(), dependencies);
        return of(
                module.coordinates().artifactId(),
                module.spec(),
                PlainSources.of(scan, scan.all(), dependencies),
                dependencies);
    }

    /** The tests with the module's units, if there are tests. The scan is that of the tests alone. */
    public Optional<IdeModule> tests() throws IOException {
        if (tests.namesFor(target.module().folders().root(), target.target(), new InputRecord())
                .isEmpty()) {
            return Optional.empty();
        }
        IdeModule module = testsOn(target);
        boolean lacksLcl = module.dependencies().packageOf(Lcl.INTERFACES).isEmpty() && hasForms(module);
        return Optional.of(
                lacksLcl ? testsOn(target.withLcl(target.spec().lazarus().widgetset())) : module);
    }

    /** Whether those tests need a widgetset. */
    public boolean hasForms(IdeModule module) throws IOException {
        Set<UnitName> used = module.sources().all().stream()
                .flatMap(source -> source.uses().stream())
                .filter(Use::certain)
                .map(Use::unit)
                .collect(Collectors.toSet());
        module.dependencies().provide(used);
        return tests.needWidgetset(used, module.dependencies());
    }

    private IdeModule testsOn(TargetBuild build) throws IOException {
        PascalModule module = build.module();
        Dependencies dependencies = build.dependenciesApartIn(folder.resolve("dependencies"), true);
        ModuleSpec spec = build.companion(tests.settings())
                .map(Settings::withoutUnits)
                .plus(Settings.builder().programs(tests.programs()).build());
        ModuleScan own = build.scan(spec, tests.programs().isEmpty() ? Product.UNITS : Product.PROGRAMS, dependencies);
        ModuleScan tested = build.scan(
                module.spec()
                        .plusLast(
                                Settings.builder()
                                        .defines(tests.settings().defines())
                                        .build(),
                                build.target()),
                module.product(),
                dependencies);
        return of(
                module.coordinates().artifactId() + "_tests",
                spec,
                PlainSources.of(
                        own,
                        Stream.concat(own.all().stream(), tested.units().stream())
                                .toList(),
                        dependencies),
                dependencies);
    }

    public ModuleDescription describe() throws IOException {
        Optional<IdeModule> ofTests = tests();
        IdeModule main = main();
        IdeModule widest = ofTests.orElse(main);
        Map<Coordinates, ModuleDescription.Sources> others = new LinkedHashMap<>();
        widest.libraries().forEach((name, sources) -> others.put(name, describe(sources)));
        Settings lazarus = widest.dependencies().lazarusSources();
        Path testFolder = TestFolders.of(target.module().folders().buildDirectory(), shipped.toolset(), "default")
                .programs()
                .binaries();
        return new ModuleDescription(
                target.module(),
                shipped.toolset(),
                describe(main.sources()),
                ofTests.map(module -> describe(module.sources())),
                others,
                new ModuleDescription.Sources(
                        SyntaxMode.OBJFPC,
                        lazarus.defines(),
                        lazarus.sourceDirectories(),
                        lazarus.includeDirectories()),
                binariesOf(main, shipped.layout().binaries()),
                ofTests.map(module -> tests.programs().isEmpty()
                                ? List.of(testFolder.resolve(target.target().programName(RunnerSource.PROGRAM)))
                                : binariesOf(module, testFolder))
                        .orElse(List.of()));
    }

    private static ModuleDescription.Sources describe(PlainSources sources) {
        Settings settings = sources.scan().context().settings();
        return new ModuleDescription.Sources(
                settings.effectiveMode(),
                settings.defines().stream().distinct().toList(),
                sources.unitFolders(),
                sources.includeFolders());
    }

    private List<Path> binariesOf(IdeModule module, Path place) {
        return module.sources().scan().sources().binaries().stream()
                .filter(source -> source.kind() == SourceKind.PROGRAM)
                .map(source -> place.resolve(target.target()
                        .programName(ModuleSources.outputNameOf(
                                source, module.sources().scan().context().settings()))))
                .toList();
    }

    private IdeModule of(String name, ModuleSpec spec, PlainSources sources, Dependencies dependencies)
            throws IOException {
        Map<Coordinates, PlainSources> own = new LinkedHashMap<>();
        for (LibraryUnits given : dependencies.modules()) {
            if (given.library() instanceof ArtifactLibrary library && library.lendsSources()) {
                Coordinates module = library.dependency().coordinates();
                if (!libraries.containsKey(module)) {
                    ModuleScan scan = target.scan(library, dependencies);
                    libraries.put(
                            module,
                            PlainSources.of(
                                    scan,
                                    scan.units().stream()
                                            .filter(unit -> given.has(unit.name()))
                                            .toList(),
                                    dependencies));
                }
                own.put(module, Objects.requireNonNull(libraries.get(module)));
            }
        }
        return new IdeModule(name, spec, sources, dependencies, own);
    }
}
