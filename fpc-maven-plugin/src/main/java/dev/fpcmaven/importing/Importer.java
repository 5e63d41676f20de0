package dev.fpcmaven.importing;

import dev.fpcmaven.importing.read.BuildFiles;
import dev.fpcmaven.importing.read.FpcmakeReader;
import dev.fpcmaven.importing.read.FpmakeReader;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.LazarusReader;
import dev.fpcmaven.importing.read.LooseTests;
import dev.fpcmaven.importing.read.PMakeReader;
import dev.fpcmaven.importing.read.PasBuildReader;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.BareSources;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.importing.translate.ModuleTranslation;
import dev.fpcmaven.importing.write.PomWriter;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Imports the project files of another tool, or a folder. It writes POMs and nothing else. */
public final class Importer {
    private static final String CHOICES =
            "Give -Dfpc.from an .lpk, an .lpi, an fpmake.pp, a Makefile.fpc, a PMake.txt, a project.xml or a folder.";

    private static final List<BareSources.Guess> GUESSES = Stream.of(
                    Optional.<SyntaxMode>empty(),
                    Optional.of(SyntaxMode.FPC),
                    Optional.of(SyntaxMode.DELPHI),
                    Optional.of(SyntaxMode.TP))
            .flatMap(mode -> Stream.of(new BareSources.Guess(mode, false), new BareSources.Guess(mode, true)))
            .toList();

    private final ImportRequest request;
    private final ImportContext context;
    private final Path root;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<List<ImportedModule>, List<Verdict>> verdicts = new HashMap<>();

    /**
     * What an import did.
     *
     * @param poms the first is the one to run Maven with
     * @param notes what it could not carry over
     * @param verdicts one for each module, if they were compiled
     */
    public record Outcome(List<Path> poms, List<String> notes, List<Verdict> verdicts) {}

    /** Whether a module builds and, if that was not seen, why. */
    public record Verdict(String artifactId, Optional<String> problem) {}

    private Importer(ImportRequest request, ImportContext context) {
        this.request = request;
        this.context = context;
        this.root = request.root();
    }

    public static Outcome run(ImportRequest request, ImportContext context) throws IOException {
        if (!context.groupId().matches("[\\w-]+(\\.[\\w-]+)*")) {
            throw new BuildException("-DgroupId is '" + context.groupId() + "'. Write it like com.example.");
        }
        if (!Files.exists(request.from())) {
            throw new BuildException("There is no " + request.from() + ". " + CHOICES);
        }
        for (String word : request.also()) {
            if (!word.matches("all|demos|tools|tests") && !Files.exists(FileTrees.resolveBlind(request.root(), word))) {
                throw new BuildException("-Dfpc.also names '" + word
                        + "'. It takes demos, tools, tests, all, or paths in " + request.root() + ".");
            }
        }
        return new Importer(request, context).run();
    }

    private Outcome run() throws IOException {
        refuseExisting(List.of(root.resolve("pom.xml")));
        List<ImportedModule> modules = modules();
        Map<Path, byte[]> poms = poms(modules);
        refuseExisting(poms.keySet());
        for (Map.Entry<Path, byte[]> pom : poms.entrySet()) {
            FileTrees.writeAtomically(pom.getKey(), pom.getValue());
        }
        return new Outcome(
                List.copyOf(poms.keySet()), List.copyOf(notes), request.check() ? verdictsOn(modules) : List.of());
    }

    private List<ImportedModule> modules() throws IOException {
        BuildFiles found = new BuildFiles(request, notes);
        List<Path> files = found.choose();
        if (files.isEmpty()) {
            return bareSources();
        }
        List<ProjectDescription> described = new ArrayList<>(describe(files));
        if (described.isEmpty()) {
            throw new BuildException(files.get(0) + " has no unit, program or library for any of " + context.targets()
                    + "." + notes.stream().map(note -> "\n" + note).collect(Collectors.joining()));
        }
        LooseTests loose = new LooseTests(found.all(), root, context);
        described.addAll(loose.projects(described));
        ModuleTranslation translation = ModuleTranslation.of(described, root, context, notes);
        found.note(
                "These files register tests, and no imported runner uses them",
                loose.notAmong(translation.files()),
                "To run them, add them to <testSourceDirectories> and <testUnits>.");
        return translation.modules();
    }

    /** Nothing says how they are built, so the first guess that builds is taken, or else the first that gets as far as the linker. */
    private List<ImportedModule> bareSources() throws IOException {
        Map<List<ImportedModule>, Set<String>> tried = new LinkedHashMap<>();
        for (BareSources.Guess guess : GUESSES) {
            Set<String> ownNotes = new LinkedHashSet<>();
            List<ImportedModule> modules = List.of(BareSources.read(root, guess, context, ownNotes));
            if (!request.check() || verdictsOn(modules).get(0).problem().isEmpty()) {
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

    private List<ProjectDescription> describe(List<Path> files) throws IOException {
        Path first = files.get(0);
        if (LazarusFile.isOne(FileTrees.name(first))) {
            return new LazarusReader(context, notes).read(files);
        }
        return switch (BuildFiles.lowerName(first)) {
            case BuildFiles.FPMAKE -> FpmakeReader.read(first, context, notes);
            case BuildFiles.FPCMAKE -> FpcmakeReader.read(first, context, notes);
            case BuildFiles.PMAKE -> PMakeReader.read(first, context, notes);
            case BuildFiles.PASBUILD -> PasBuildReader.read(first, context, notes);
            default -> throw new BuildException(first + " cannot be imported. " + CHOICES);
        };
    }

    private Map<Path, byte[]> poms(List<ImportedModule> modules) {
        Map<Path, byte[]> poms = new LinkedHashMap<>();
        Optional<ProjectDescription.About> parent = modules.get(0).folder().equals(root)
                ? Optional.empty()
                : Optional.of(ProjectDescription.About.ofFolder(root, "-parent"));
        parent.ifPresent(about -> poms.put(root.resolve("pom.xml"), PomWriter.reactor(about, root, modules, context)));
        modules.forEach(module ->
                poms.put(module.folder().resolve("pom.xml"), PomWriter.module(module, parent, root, context)));
        return poms;
    }

    private void refuseExisting(Collection<Path> poms) {
        for (Path pom : poms) {
            if (!request.overwrite() && Files.exists(pom)) {
                throw new BuildException(
                        pom + " already exists, and nothing was written. Pass -Dfpc.overwrite to replace it.");
            }
        }
    }
}
