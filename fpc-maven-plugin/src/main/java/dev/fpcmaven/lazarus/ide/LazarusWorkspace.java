package dev.fpcmaven.lazarus.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.plan.GraphicalPrograms;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes all that Lazarus needs of one module.
 *
 * <p>Beside the sources go the projects or the package, which are the user's from then on: only their lists of files are
 * kept up to date. One that somebody else has written is left as it is. What depends on the POM or the machine goes into
 * a folder that is not committed.
 */
public final class LazarusWorkspace {
    private static final Pattern WIDGETSET = Pattern.compile("\"LCLWidgetType\" Value=\"(\\w+)\"");

    private final Path folder;
    private final LazarusChoice choice;
    private final Request request;
    private final BuildLog log;
    private final Map<String, Content> generated = new TreeMap<>();
    private final Map<Path, byte[]> forScripts = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** What the goal is asked for.
     *
     * @param scripts the folder for copies that only {@code lazbuild} opens
     * @param overwrite whether a copy that has been changed is replaced
     * @param check whether the files beside the sources are only to be compared with the POM
     */
    public record Request(Path scripts, boolean overwrite, boolean check) {}

    /** Where programs are built and run.
     *
     * @param output the folder that holds their {@code bin}
     * @param linking what the linker must know of the libraries there
     */
    public record Place(Path output, Path workingFolder, Settings linking) {}

    /** A module with its settings package, the packages that this requires, and the files that were there before. */
    private record Linked(IdeModule module, SettingsPackage settings, List<Requirement> required, SavedFiles saved) {}

    public LazarusWorkspace(Path folder, LazarusChoice choice, Request request, BuildLog log) {
        this.folder = folder;
        this.choice = choice;
        this.request = request;
        this.log = log;
    }

    /** A project for each of a module's programs or shared libraries. */
    public List<IdeAdditions> addPrograms(IdeModule module, Optional<Application> application, Place place)
            throws IOException {
        PlainSources sources = module.sources();
        Linked linked = link(module, List.of(), place.linking());
        GraphicalPrograms graphical = new GraphicalPrograms(sources.scan().context(), sources.all());
        List<Listing> units = unitsOf(module, any -> true);
        List<IdeAdditions> found = new ArrayList<>();
        for (ScannedSource program : sources.scan().sources().binaries()) {
            IdeDocument.Project.Kind kind = program.kind() == SourceKind.LIBRARY
                    ? IdeDocument.Project.Kind.LIBRARY
                    : graphical.include(program)
                            ? IdeDocument.Project.Kind.GRAPHICAL
                            : IdeDocument.Project.Kind.CONSOLE;
            IdeDocument.Project project = new IdeDocument.Project(
                    program.name().toString(),
                    program.file(),
                    kind,
                    units,
                    linked.settings(),
                    place.workingFolder(),
                    Optional.empty());
            copyForScripts(project.with(choice.widgetset()));
            Optional<LazarusFile> existing = linked.saved().projectOf(program.file()::equals);
            offer(project, FileTrees.parent(program.file()), place.output(), existing, linked);
            if (!request.check() && isOurs(existing)) {
                new ProgramResource(program).provide(request.overwrite()).ifPresent(warnings::add);
            }
            found.addAll(compare(existing, linked, application));
        }
        return found;
    }

    /** The package of a library. */
    public List<IdeAdditions> addLibrary(IdeModule module) throws IOException {
        PlainSources sources = module.sources();
        String name = IdeDocument.Library.nameOf(module.name());
        PortableFiles portable = PortableFiles.of(module.spec());
        Map<Path, Listing> files = new TreeMap<>();
        Stream.concat(Listing.of(sources, portable::isEverywhere).stream(), portable.ofSomeTargets().stream())
                .forEach(file -> files.put(file.file(), file));
        // The package uses only the units that every target has. It reaches the others through a generated one.
        Path bridge = folder.resolve("units/" + name + "_target.pas");
        generated.put(
                FileTrees.relative(folder, bridge),
                Content.of(IdeFiles.unitUsing(
                                name + "_target",
                                sources.units().stream()
                                        .map(unit -> unit.name().toString())
                                        .toList())
                        .getBytes(UTF_8)));
        if (files.values().stream().anyMatch(file -> file.unit().isPresent() && !file.everywhere())) {
            files.put(bridge, Listing.ofGenerated(bridge, false));
        }
        Linked linked = link(module, List.of(FileTrees.parent(bridge)), Settings.NONE);
        IdeDocument library = new IdeDocument.Library(
                name,
                List.copyOf(files.values()),
                linked.settings().macros(),
                List.of(linked.settings().asRequirement()),
                List.of(),
                Settings.NONE);
        copyForScripts(library);
        Optional<LazarusFile> existing = linked.saved().packageOf(name, sources);
        offer(library, sources.home(), folder, existing, linked);
        return compare(existing, linked, Optional.empty());
    }

    /** A project that runs the tests in these units, through a program among the files of a runner. Call it first, since the first version of each library's package is kept. */
    public List<IdeAdditions> addTests(
            IdeModule module, Set<UnitName> tests, String programFile, Map<String, Content> runner, Place place)
            throws IOException {
        PlainSources sources = module.sources();
        Path program = folder.resolve("runner/" + programFile);
        runner.forEach((name, content) -> generated.put("runner/" + name, content));
        // A project cannot be read while its program is missing, as in a fresh checkout.
        ledger().add(generated);
        Linked linked = link(module, List.of(FileTrees.parent(program)), place.linking());
        Optional<LazarusFile> existing = linked.saved().all().stream()
                .filter(file -> SettingsPackage.usedBy(file)
                        .filter(name -> name.endsWith("_tests_maven"))
                        .isPresent())
                .findFirst()
                .or(() -> linked.saved().projectOf(file -> file.startsWith(sources.home())));
        offer(
                new IdeDocument.Project(
                        module.name(),
                        program,
                        IdeDocument.Project.Kind.CONSOLE,
                        unitsOf(module, tests::contains),
                        linked.settings(),
                        place.workingFolder(),
                        Optional.empty()),
                sources.home(),
                place.output(),
                existing,
                linked);
        return compare(existing, linked, Optional.empty());
    }

    /** Writes what is generated. */
    public void finish() throws IOException {
        ledger().sync(generated);
        SignedFiles.write(forScripts, request.overwrite());
        warnings.forEach(log::warn);
    }

    private OutputLedger ledger() throws IOException {
        return new OutputFolder(folder, folder.resolve("ledger/files")).namesOf("lazarus");
    }

    /** Those that every target has. A project need not list the others, since it is compiled at each run. */
    private static List<Listing> unitsOf(IdeModule module, Predicate<UnitName> wanted) throws IOException {
        Set<Path> ofSomeTargets = PortableFiles.of(module.spec()).ofSomeTargets().stream()
                .map(Listing::file)
                .collect(Collectors.toSet());
        return Listing.of(module.sources(), any -> true).stream()
                .filter(file -> !ofSomeTargets.contains(file.file())
                        && file.unit().map(UnitName::of).filter(wanted).isPresent())
                .toList();
    }

    private void copyForScripts(IdeDocument document) throws IOException {
        forScripts.put(
                request.scripts().resolve(document.fileName()), document.writeIn(request.scripts(), request.scripts()));
    }

    private static boolean isOurs(Optional<LazarusFile> existing) {
        return existing.stream().allMatch(file -> SettingsPackage.usedBy(file).isPresent());
    }

    private Linked link(IdeModule module, List<Path> moreUnitFolders, Settings linking) throws IOException {
        String name = IdeDocument.identifier(module.name()) + "_maven";
        SettingsPackage settings = new SettingsPackage(name, folder.resolve(name));
        IdeLibraries libraries = new IdeLibraries(module, folder.resolve("packages"));
        warnings.addAll(libraries.warnings());
        libraries.files().forEach((path, content) -> generated.putIfAbsent("packages/" + path, content));
        PlainSources sources = module.sources();
        Settings usage = module.dependencies()
                .exports()
                .plus(linking)
                .plus(Settings.builder()
                        .libraryDirectories(sources.libraryFolders())
                        .build());
        generated.put(
                FileTrees.relative(folder, settings.file()),
                Content.of(settings.write(
                        sources,
                        Stream.concat(sources.unitFolders().stream(), moreUnitFolders.stream())
                                .toList(),
                        usage,
                        libraries.requirements())));
        return new Linked(module, settings, libraries.requirements(), SavedFiles.of(sources.scan()));
    }

    private void offer(IdeDocument document, Path home, Path output, Optional<LazarusFile> existing, Linked linked)
            throws IOException {
        Path file = existing.map(LazarusFile::file).orElse(home.resolve(document.fileName()));
        if (!isOurs(existing)) {
            log.info("Open " + file + " in Lazarus. It is yours, and is left as it is."
                    + (linked.module().dependencies().artifacts().isEmpty()
                            ? ""
                            : " To give it the POM's dependencies, let it require "
                                    + linked.settings().file()));
            return;
        }
        PlainSources sources = linked.module().sources();
        sources.obstacles(FileTrees.parent(file), sources.all())
                .forEach(obstacle -> warnings.add("Lazarus will not build what Maven does: " + obstacle));
        if (request.check() || forScripts.containsKey(file)) {
            return;
        }
        byte[] fresh = document.writeIn(FileTrees.parent(file), output);
        if (existing.isPresent()) {
            String saved = Text.decode(Files.readAllBytes(file));
            // The artifactId may have changed.
            String renamed = saved.replaceAll(
                    "\\b" + SettingsPackage.usedBy(existing.get()).orElseThrow(),
                    linked.settings().name());
            String merged = ListedFiles.merge(renamed, new String(fresh, UTF_8), FileTrees.parent(file));
            if (!merged.equals(saved)) {
                FileTrees.writeAtomically(file, merged.getBytes(UTF_8));
            }
        } else if (Files.exists(file)) {
            throw new BuildException(
                    file + " is in the way: it cannot be read, or is for other sources. Mend it, or move it away.");
        } else {
            FileTrees.writeAtomically(file, fresh);
        }
        if (document instanceof IdeDocument.Project project) {
            // The IDE would ask before it made a folder outside the project's.
            Files.createDirectories(output.resolve("bin"));
            Files.createDirectories(output.resolve(
                    "lib/" + project.name() + "/" + sources.scan().context().target()));
            chooseWidgetset(file.resolveSibling(UnitName.ofFile(file) + ".lps"));
        }
        log.info("Open " + file + " in Lazarus");
    }

    /** Once the IDE has saved the session, it is the user's. */
    private void chooseWidgetset(Path session) throws IOException {
        byte[] saved = Files.exists(session) ? SourceText.readRaw(session) : new byte[0];
        Optional<String> chosen =
                WIDGETSET.matcher(Text.decode(saved)).results().findFirst().map(found -> found.group(1));
        if (chosen.equals(choice.widgetset())) {
            return;
        }
        if (saved.length > 0
                && chosen.filter(name -> Arrays.equals(saved, IdeDocument.Project.session(name)))
                        .isEmpty()) {
            warnings.add(session + " chooses "
                    + chosen.map(name -> "the widgetset " + name).orElse("no widgetset") + ", and the build "
                    + choice.widgetset().orElse("none")
                    + ". Delete it and run this goal again, or set LCLWidgetType under Additions and Overrides");
        } else if (choice.widgetset().isPresent()) {
            FileTrees.writeAtomically(
                    session, IdeDocument.Project.session(choice.widgetset().get()));
        } else {
            HeldFiles.delete(session);
        }
    }

    private List<IdeAdditions> compare(Optional<LazarusFile> file, Linked linked, Optional<Application> application)
            throws IOException {
        if (file.isEmpty()) {
            return List.of();
        }
        List<String> generatedNames = Stream.concat(
                        linked.required().stream().map(Requirement::name),
                        Stream.of(SettingsPackage.usedBy(file.get())
                                .orElse(linked.settings().name())))
                .toList();
        return Stream.of(IdeAdditions.of(
                        file.get(),
                        linked.saved(),
                        linked.module(),
                        application,
                        generatedNames,
                        LazarusInstallation.find(choice.directory())))
                .filter(found -> !found.isEmpty())
                .toList();
    }
}
