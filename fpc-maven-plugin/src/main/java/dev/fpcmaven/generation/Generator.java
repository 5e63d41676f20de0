package dev.fpcmaven.generation;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Writes a module's generated sources.
 *
 * @param values what the placeholders of templates stand for
 * @param work a folder for the generator's own files
 */
public record Generator(
        Toolset toolset,
        Installations installations,
        Function<String, Optional<String>> values,
        Path work,
        InputRecord inputs,
        BuildLog log) {
    public static final String TEMPLATES = "src/main/pascal-templates";

    /** Whether there may be anything to generate. Every build asks, so it reads folders' names and no more. */
    public static boolean mayHaveInputs(Path root, List<Path> sourceFolders) {
        return FileTrees.isFolder(root.resolve(TEMPLATES))
                || sourceFolders.stream().anyMatch(folder -> holdsInput(folder.toFile()));
    }

    public static boolean isGrammar(String fileName) {
        return Grammar.isGrammar(fileName);
    }

    private static boolean holdsInput(File folder) {
        for (String name : Objects.requireNonNullElse(folder.list(), new String[0])) {
            if (Grammar.isGrammar(name) || IdeFiles.isForm(name)) {
                return true;
            }
            if (!SourceTree.isPascal(name) && !name.startsWith(".") && !name.endsWith(".inc")) {
                File inside = new File(folder, name);
                // A link may lead in a circle, so what is behind it is left to the full search.
                if (inside.isDirectory() && (Files.isSymbolicLink(inside.toPath()) || holdsInput(inside))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** What the templates and grammars now give, by their paths in the output folder. */
    public Map<String, Content> generate(ModuleSpec spec, Path output) throws IOException {
        Map<String, Content> files = new TreeMap<>();
        Map<String, Path> origins = new HashMap<>();
        Path templates = spec.root().resolve(TEMPLATES);
        Settings onlyTemplates =
                Settings.builder().sourceDirectories(List.of(templates)).build();
        for (TreeFile file : SourceTree.of(new ModuleSpec(templates, onlyTemplates), toolset.target(), inputs)
                .files()) {
            String name = FileTrees.relative(templates, file.path());
            origins.put(name, file.path());
            files.put(
                    name, Content.of(Template.fill(file.path(), SourceText.readRaw(inputs.file(file.path())), values)));
        }
        ModuleSpec everywhere = new ModuleSpec(spec.root(), spec.common(), List.of(), spec.skippedDirectories());
        SourceTree tree = SourceTree.of(everywhere, toolset.target(), inputs);
        for (TreeFile file : tree.files()) {
            if (file.compiled() && !file.excluded() && Grammar.isGrammar(FileTrees.name(file.path()))) {
                Grammar grammar = Grammar.read(inputs.file(file.path()));
                String name = nameInOutput(spec.root(), file.path().resolveSibling(grammar.outputName()));
                Path other = origins.put(name, file.path());
                if (other != null) {
                    throw new BuildException(
                            other + " and " + file.path() + " would both become " + name + ". Rename one of them.");
                }
                Path folder = work.resolve(Digest.ofParts(name).hex().substring(0, 16));
                files.put(
                        name,
                        Content.of(Files.readAllBytes(
                                grammar.translate(toolset.compiler(), skeletonFolders(), folder, inputs, log))));
            }
        }
        origins.forEach((name, origin) -> refuseOldCopy(tree, output, output.resolve(name), origin));
        return files;
    }

    /** The folders stay, as they may be named after platforms. */
    static String nameInOutput(Path root, Path file) {
        return FileTrees.relative(root, file).replaceFirst("^(src/main/pascal/|(\\.\\./)+|\\w:/)", "");
    }

    /** A copy that an earlier build tool left among the sources would be compiled in place of the generated file. */
    private static void refuseOldCopy(SourceTree tree, Path output, Path generated, Path origin) {
        for (TreeFile copy : tree.named(FileTrees.name(generated))) {
            if (!copy.excluded()
                    && !copy.path().startsWith(output)
                    && (copy.platforms().isEmpty()
                            || FileTrees.parent(copy.path()).equals(FileTrees.parent(origin)))) {
                throw new BuildException(FileTrees.name(generated) + " is generated from " + origin
                        + ", and is also among" + " the sources: " + copy.path()
                        + ".\nDelete that copy, or add the grammar to <excludes> to keep it.");
            }
        }
    }

    private List<Path> skeletonFolders() throws IOException {
        List<Path> folders = new ArrayList<>();

        Optional<CompiledUnit> system = installations.installedUnit(toolset.forHost(), UnitName.of("system"));
        for (Path above = system.map(CompiledUnit::folder).orElse(null); above != null; above = above.getParent()) {
            folders.add(above.resolve("lexyacc"));
        }
        return folders;
    }
}
