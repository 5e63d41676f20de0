package dev.fpcmaven.goal;

import dev.fpcmaven.dependency.runtime.ProgramFolder;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.importing.write.ConfigurationWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.lazarus.ide.IdeAdditions;
import dev.fpcmaven.lazarus.ide.IdeModule;
import dev.fpcmaven.lazarus.ide.LazarusWorkspace;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.editor.EditorView;
import dev.fpcmaven.resources.Translations;
import dev.fpcmaven.testing.build.RunnerSource;
import dev.fpcmaven.testing.build.TestSources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the files with which Lazarus opens the module, and reports what has been set in them that Maven does not see.
 *
 * @param testFolder where the tests run
 */
public record LazarusGoal(LazarusWorkspace.Request request, TestSources tests, Path testFolder) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        TargetBuild target = build.targets().get(0);
        EditorView view = new EditorView(target, tests);
        LazarusWorkspace workspace =
                new LazarusWorkspace(view.folder(), target.spec().lazarus(), request, build.log());
        Path root = build.folders().root();
        List<String> reports = new ArrayList<>();
        Optional<IdeModule> ofTests = view.tests();
        if (ofTests.isPresent()) {
            addTests(
                            workspace,
                            view,
                            ofTests.get(),
                            place(
                                    view.folder().resolve("tests"),
                                    testFolder,
                                    ofTests.get(),
                                    build.resources().forTests()))
                    .forEach(found -> reports.add(describe(found, root, true)));
        }
        IdeModule main = view.main();
        List<IdeAdditions> additions;
        if (build.module().packaging() == Packaging.LIBRARY) {
            additions = workspace.addLibrary(main);
        } else {
            place(request.scripts(), root, main, build.resources().main());
            additions = workspace.addPrograms(
                    main,
                    build.project().application(),
                    place(view.folder(), root, main, build.resources().main()));
        }
        additions.forEach(found -> reports.add(describe(found, root, false)));
        workspace.finish();
        if (request.check() && !reports.isEmpty()) {
            throw new BuildException(String.join("\n", reports));
        }
        reports.stream().flatMap(String::lines).forEach(build.log()::warn);
    }

    private List<IdeAdditions> addTests(
            LazarusWorkspace workspace, EditorView view, IdeModule module, LazarusWorkspace.Place place)
            throws IOException {
        if (!tests.programs().isEmpty()) {
            return workspace.addPrograms(module, Optional.empty(), place);
        }
        ModuleScan scan = module.sources().scan();
        Set<UnitName> units = new TreeSet<>(scan.sources().units().keySet());
        List<UnitName> named =
                tests.settings().units().stream().map(UnitName::of).toList();
        if (!named.isEmpty() && units.containsAll(named)) {
            units.retainAll(named);
        }

        return workspace.addTests(
                module,
                units,
                RunnerSource.PROGRAM + ".pas",
                new RunnerSource(tests, scan.context().target(), false, view.hasForms(module)).files(units),
                place);
    }

    /** Puts there what the programs look for beside themselves. */
    private static LazarusWorkspace.Place place(
            Path output, Path workingFolder, IdeModule module, Map<String, Content> resources) throws IOException {
        OutputLayout layout = OutputLayout.inside(output);
        Settings linking = module.dependencies()
                .linking(new ModuleSpec(output, Settings.NONE), layout)
                .common();
        ProgramFolder.placeResources(
                Translations.over(
                        new TreeMap<>(resources), module.dependencies().resources()),
                layout,
                List.of());
        return new LazarusWorkspace.Place(output, workingFolder, linking);
    }

    private static String describe(IdeAdditions found, Path root, boolean ofTests) {
        List<String> lines = new ArrayList<>();
        String xml = ConfigurationWriter.fragment(root, found.settings(), found.application(), ofTests);
        if (!xml.isEmpty()) {
            lines.add(
                    found.file()
                            + " has settings that Maven does not see. Take them out, or merge these with what the plugin's <configuration> in pom.xml has:");
            lines.add(xml);
        }
        found.packages()
                .forEach(
                        name -> lines.add(
                                found.file() + " requires the package " + name
                                        + ", which Maven does not see. Take it out, or add the <dependency> that has its units to pom.xml. If there is none, run fpc:import and mvn install in that package's folder."));
        return String.join("\n", lines);
    }
}
