package dev.fpcmaven.importing;

import dev.fpcmaven.importing.read.BuildFiles;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.LooseTests;
import dev.fpcmaven.importing.read.PackageFacts;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.BareSources;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.importing.translate.ModuleTranslation;
import dev.fpcmaven.importing.translate.TestPrograms;
import dev.fpcmaven.importing.write.PomFiles;
import dev.fpcmaven.importing.write.PomPlan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Imports the project files of another tool, or a folder. It writes POMs and nothing else. */
public final class Importer {
    private static final List<BareSources.Guess> GUESSES = Stream.of(
                    Optional.<SyntaxMode>empty(),
                    Optional.of(SyntaxMode.FPC),
                    Optional.of(SyntaxMode.DELPHI),
                    Optional.of(SyntaxMode.TP))
            .flatMap(mode -> Stream.of(
                    new BareSources.Guess(mode, false, Optional.empty()),
                    new BareSources.Guess(mode, true, Optional.empty())))
            .toList();

    private final ImportRequest request;
    private final ImportContext context;
    private final Path root;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<List<ImportedModule>, List<Verdict>> verdicts = new HashMap<>();

    /** What an import did.
     *
     * @param poms the first is the one to run Maven with
     * @param changes what it has changed in each POM of an earlier import
     * @param notes what it could not carry over
     * @param verdicts one for each module, if they were compiled
     * @param optional the modules that are built only in a profile
     */
    public record Outcome(
            List<Path> poms,
            Map<Path, List<String>> changes,
            List<String> notes,
            List<Verdict> verdicts,
            Set<String> optional) {}

    /** Whether a module and its tests build and, if that was not seen, why.
     *
     * @param usable whether the module itself builds, whatever its tests do
     */
    public record Verdict(String artifactId, Optional<String> problem, boolean usable) {
        public boolean hasBrokenTests() {
            return usable && problem.isPresent();
        }
    }

    private Importer(ImportRequest request, ImportContext context) {
        this.request = request;
        this.context = context;
        this.root = request.root();
    }

    public static Outcome run(ImportRequest request, ImportContext context) throws IOException {
        return run(request, context, Map.of());
    }

    /** The options are kept in the POM, for the next import. */
    public static Outcome run(ImportRequest request, ImportContext context, Map<String, String> options)
            throws IOException {
        if (!context.groupId().matches("[\\w-]+(\\.[\\w-]+)*")) {
            throw new BuildException("-DgroupId is '" + context.groupId() + "'. Write it like com.example.");
        }
        if (!Files.exists(request.from())) {
            throw new BuildException("There is no " + request.from() + ". " + ModuleChoice.CHOICES);
        }
        for (String word : request.also()) {
            if (!word.matches("all|demos|tools|tests") && !Files.exists(FileTrees.resolveBlind(request.root(), word))) {
                throw new BuildException("-Dfpc.also names '" + word
                        + "'. It takes demos, tools, tests, all, or paths in " + request.root() + ".");
            }
        }
        if (!request.overwrite()) {
            PomFiles.refuseForeign(request.destination().resolve("pom.xml"));
        }
        return new Importer(request, context).write(options);
    }

    private Outcome write(Map<String, String> options) throws IOException {
        BuildFiles found = new BuildFiles(request, notes);
        PackageFacts facts = PackageFacts.of(root, found.all(), notes::add);
        List<ImportedModule> modules = modules(found, facts);
        List<Verdict> results = request.check() ? verdictsOn(modules) : List.of();
        Map<String, String> optional = optional(modules, results);
        Set<String> untested = results.stream()
                .filter(verdict -> request.fetched().isPresent() && verdict.hasBrokenTests())
                .map(Verdict::artifactId)
                .collect(Collectors.toSet());
        ProjectDescription.About parent = ProjectDescription.About.named(
                        facts.about().artifactId() + "-parent")
                .withVersion(Versions.newest(
                                modules.stream().map(ImportedModule::about).toList())
                        .orElse(""));
        modules.forEach(module -> context.log()
                .info("Importing " + context.groupId() + ":" + module.artifactId() + ":"
                        + module.about().versionOrDefault()));
        Map<Path, String> poms = new PomPlan(request, context, parent, modules, optional, untested).poms();
        return new Outcome(
                List.copyOf(poms.keySet()),
                PomFiles.write(poms, options, request.overwrite()),
                List.copyOf(notes),
                results,
                optional.keySet());
    }

    private List<ImportedModule> modules(BuildFiles found, PackageFacts facts) throws IOException {
        if (Files.exists(root.resolve(".gitmodules")) && request.fetched().isPresent()) {
            notes.add("Its Git submodules are not fetched. Import those that it needs by themselves.");
        }
        request.fetched().ifPresent(fetched -> notes.addAll(fetched.notes()));
        LooseTests loose = new LooseTests(found.all(), root, context);
        List<ProjectDescription> described =
                new ArrayList<>(new ModuleChoice(request, found, facts, context, notes).describe(loose));
        if (described.isEmpty()) {
            ImportedModule module = bareSources().get(0);
            if (module.packaging() != Packaging.LIBRARY && request.fetched().isEmpty()) {
                context.log()
                        .info(
                                "The sources hold a program. To make a library of their units instead, pass -Dfpc.library");
            }
            List<ImportedModule> all = withTestPrograms(
                    List.of(module.with(
                            completed(List.of(module.about()), facts).get(0))),
                    id -> Set.of(),
                    List.of(),
                    Set.of(),
                    found);
            verdicts.computeIfAbsent(
                    all, any -> all.get(0).tests().equals(module.tests()) ? verdicts.get(List.of(module)) : null);
            return all;
        }
        described.addAll(loose.projects(described));
        Iterator<ProjectDescription.About> abouts = completed(
                        described.stream().map(ProjectDescription::about).toList(), facts)
                .iterator();
        described.replaceAll(module -> module.with(abouts.next()));
        ModuleTranslation translation = ModuleTranslation.of(described, request, context, notes);
        if (translation.modules().isEmpty()) {
            throw new BuildException("There is nothing to import in " + root + ".\n" + String.join("\n", notes));
        }
        found.note(
                "These files register tests, and no imported runner uses them",
                loose.notAmong(translation.files()),
                "To run them, add them to <testSourceDirectories> and <testUnits>.");
        return withTestPrograms(
                translation.modules(),
                translation::unitsOf,
                described.stream()
                        .flatMap(module -> module.extras().testPrograms().stream())
                        .distinct()
                        .toList(),
                translation.files(),
                found);
    }

    /** With the version that they are to have, and the project's licence where they state none. */
    private List<ProjectDescription.About> completed(List<ProjectDescription.About> modules, PackageFacts facts)
            throws IOException {
        Optional<String> common = new Versions(request, facts).common(modules);
        ProjectDescription.About whole = facts.about();
        return modules.stream()
                .map(own -> new ProjectDescription.About(
                        own.artifactId(),
                        common.or(own::version).or(() -> Versions.newest(modules)),
                        own.name(),
                        own.description(),
                        own.author(),
                        own.license().isBlank() ? whole.license() : own.license(),
                        own.url().isBlank() ? whole.url() : own.url()))
                .toList();
    }

    /** The programs that a build file calls tests, and those in folders of tests that look as if they were. */
    private List<ImportedModule> withTestPrograms(
            List<ImportedModule> modules,
            Function<String, Set<UnitName>> units,
            List<Path> declared,
            Set<Path> taken,
            BuildFiles found)
            throws IOException {
        TestPrograms programs = new TestPrograms(root, context);
        List<Path> left = new ArrayList<>(programs.among(found.all(), taken));
        modules.forEach(module -> left.removeIf(file -> module.settings().values().stream()
                .anyMatch(own -> own.programs().contains(FileTrees.name(file)))));
        List<Path> automatic = new ArrayList<>(declared);
        for (Path program : left) {
            if (!declared.contains(program) && TestPrograms.isAutomatic(program)) {
                automatic.add(program);
            }
        }
        left.removeAll(automatic);
        List<ImportedModule> all = new ArrayList<>();
        for (ImportedModule module : modules) {
            all.add(programs.addTo(module, units.apply(module.artifactId()), automatic));
        }
        left.addAll(automatic);
        left.removeIf(file -> Files.exists(file.resolveSibling(UnitName.ofFile(file) + ".lpi"))
                || (taken.isEmpty()
                        && modules.get(0).tests().settings().sourceDirectories().stream()
                                .anyMatch(file::startsWith)));
        found.note(
                "These programs among the tests are not run",
                left,
                "If they pass or fail by their exit code, name them in <testPrograms>.");
        return all;
    }

    /** Each with the reason. A project of which nothing builds keeps all its modules, since it needs an edit anyway. */
    private Map<String, String> optional(List<ImportedModule> modules, List<Verdict> results) {
        Map<String, String> optional = new LinkedHashMap<>();
        for (ImportedModule module : modules) {
            if (module.extras().traits().contains(ProjectDescription.Trait.INACTIVE)) {
                optional.put(module.artifactId(), "is not active by default.");
            }
            results.stream()
                    .filter(verdict -> verdict.artifactId().equals(module.artifactId()) && !verdict.usable())
                    .forEach(verdict -> optional.putIfAbsent(
                            module.artifactId(),
                            verdict.problem()
                                    .orElseThrow()
                                    .lines()
                                    .limit(2)
                                    .collect(Collectors.joining(" "))
                                    .replace(root + File.separator, "")));
            module.dependencies().stream()
                    .map(Coordinates::artifactId)
                    .filter(optional::containsKey)
                    .findFirst()
                    .ifPresent(id -> optional.putIfAbsent(module.artifactId(), "needs " + id + "."));
        }
        return optional.size() == modules.size() ? Map.of() : optional;
    }

    /** Nothing says how they are built, so the first guess that builds is taken, or else the first that gets as far as the linker. */
    private List<ImportedModule> bareSources() throws IOException {
        Map<List<ImportedModule>, Set<String>> tried = new LinkedHashMap<>();
        for (BareSources.Guess guess : GUESSES) {
            Set<String> ownNotes = new LinkedHashSet<>();
            List<ImportedModule> modules = List.of(BareSources.read(request, guess, context, ownNotes));
            if (!request.check() || verdictsOn(modules).get(0).usable()) {
                notes.addAll(ownNotes);
                return modules;
            }
            tried.putIfAbsent(modules, ownNotes);
        }
        List<ImportedModule> best = tried.keySet().iterator().next();
        for (List<ImportedModule> modules : tried.keySet()) {
            if (TrialBuild.isOfTheLinker(verdictsOn(modules).get(0))) {
                best = modules;
                break;
            }
        }
        notes.addAll(tried.getOrDefault(best, Set.of()));
        return best;
    }

    private List<Verdict> verdictsOn(List<ImportedModule> modules) throws IOException {
        if (!verdicts.containsKey(modules)) {
            verdicts.put(modules, TrialBuild.of(modules, context));
        }
        return verdicts.get(modules);
    }
}
