package dev.fpcmaven.importing;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.SourceTree;
import dev.fpcmaven.source.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Imports a Lazarus file, an {@code fpmake.pp} or a folder. It writes POMs and nothing else. */
public final class Importer {
    private static final String FPMAKE = "fpmake.pp";

    private final ImportContext context;
    private final Set<String> notes = new LinkedHashSet<>();

    /**
     * What an import did.
     *
     * @param poms the first is the one to run Maven with
     * @param notes what it could not carry over
     */
    public record Outcome(List<Path> poms, List<String> notes) {}

    private Importer(ImportContext context) {
        this.context = context;
    }

    public static Outcome run(Path from, boolean overwrite, ImportContext context) throws IOException {
        if (!context.groupId().matches("[\\w-]+(\\.[\\w-]+)*")) {
            throw new BuildException("-DgroupId is '" + context.groupId() + "'. Write it like com.example.");
        }
        if (!Files.exists(from)) {
            throw new BuildException(
                    "There is no " + from + ". Give -Dfpc.from an .lpk, an .lpi, an fpmake.pp or a folder.");
        }
        Importer importer = new Importer(context);
        Path root = Files.isDirectory(from) ? from : FileTrees.parent(from);
        if (!overwrite) {
            refuseExisting(List.of(root.resolve("pom.xml")));
        }
        Map<Path, byte[]> poms = importer.poms(importer.modules(from, root), root);
        if (!overwrite) {
            refuseExisting(poms.keySet());
        }
        for (Map.Entry<Path, byte[]> pom : poms.entrySet()) {
            FileTrees.writeAtomically(pom.getKey(), pom.getValue());
        }
        return new Outcome(List.copyOf(poms.keySet()), List.copyOf(importer.notes));
    }

    private List<ImportedModule> modules(Path from, Path root) throws IOException {
        List<Path> files = Files.isDirectory(from) ? candidatesIn(from) : List.of(from);
        if (files.isEmpty()) {
            return List.of(BareSources.read(root, context, notes));
        }
        String name = FileTrees.name(files.get(0));
        if (!LazarusFile.isOne(name) && !name.equalsIgnoreCase(FPMAKE)) {
            throw new BuildException(
                    from + " cannot be imported. Give -Dfpc.from an .lpk, an .lpi, an fpmake.pp or a folder.");
        }
        List<ProjectDescription> described = LazarusFile.isOne(name)
                ? new LazarusReader(context, notes).read(files)
                : FpmakeReader.read(files.get(0), context, notes);
        if (described.isEmpty()) {
            throw new BuildException(
                    files.get(0) + " has no unit, program or library for any of " + context.targets() + ".");
        }
        return ModuleTranslation.of(described, root, context, notes);
    }

    /** Lazarus's files come first, because an fpmake.pp beside them is mostly generated from them. */
    private List<Path> candidatesIn(Path folder) throws IOException {
        List<Path> found = new ArrayList<>();
        SourceTree tree = SourceTree.of(
                new ModuleSpec(
                        folder,
                        Settings.builder().sourceDirectories(List.of(folder)).build()),
                Target.ANY);
        for (TreeFile file : tree.files()) {
            if (LazarusFile.isOne(FileTrees.name(file.path()))) {
                if (BareSources.isAmongExamples(folder, file.path())) {
                    notes.add(
                            "Projects among the examples are not imported. Import each on its own, once this is installed.");
                } else {
                    found.add(file.path());
                }
            }
        }
        Path fpmake = FileTrees.resolveBlind(folder, FPMAKE);
        boolean onlyProjectsBelow = found.stream()
                .noneMatch(file -> folder.equals(file.getParent())
                        || FileTrees.extension(FileTrees.name(file)).equals(".lpk"));
        return Files.isRegularFile(fpmake) && onlyProjectsBelow ? List.of(fpmake) : found;
    }

    private Map<Path, byte[]> poms(List<ImportedModule> modules, Path root) {
        Map<Path, byte[]> poms = new LinkedHashMap<>();
        Optional<ProjectDescription.About> parent = modules.get(0).folder().equals(root)
                ? Optional.empty()
                : Optional.of(ProjectDescription.About.named(FileTrees.name(root) + "-parent"));
        parent.ifPresent(about -> poms.put(root.resolve("pom.xml"), PomWriter.reactor(about, root, modules, context)));
        modules.forEach(module ->
                poms.put(module.folder().resolve("pom.xml"), PomWriter.module(module, parent, root, context)));
        return poms;
    }

    private static void refuseExisting(Collection<Path> poms) {
        for (Path pom : poms) {
            if (Files.exists(pom)) {
                throw new BuildException(
                        pom + " already exists, and nothing was written. Pass -Dfpc.overwrite to replace it.");
            }
        }
    }
}
