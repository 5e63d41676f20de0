package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.dependency.library.Platforms;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a module has for the common targets, so that a project or package lists the same files on every machine. */
record PortableFiles(List<SourceTree> trees) {
    static PortableFiles of(ModuleSpec spec) throws IOException {
        List<SourceTree> trees = new ArrayList<>();
        for (Target target : Platforms.COMMON) {
            trees.add(SourceTree.of(spec, target));
        }
        return new PortableFiles(trees);
    }

    /** Whether a unit is built whatever the target. */
    boolean isEverywhere(Path unit) {
        return counts(unit) == trees.size()
                && trees.stream()
                        .map(tree -> tree.settings().units())
                        .allMatch(named -> named.isEmpty()
                                || named.stream().anyMatch(UnitName.ofFile(unit).toString()::equalsIgnoreCase));
    }

    /** The units and includes that only some targets have. */
    List<Listing> ofSomeTargets() {
        return trees.stream()
                .flatMap(tree -> tree.files().stream())
                .map(TreeFile::path)
                .distinct()
                .filter(file ->
                        counts(file) % trees.size() > 0 && FileTrees.name(file).matches("(?i).*\\.(pas|pp|p|inc)"))
                .map(file -> new Listing(
                        file,
                        Optional.of(UnitName.ofFile(file).toString())
                                .filter(any -> SourceTree.isPascal(FileTrees.name(file))),
                        false,
                        false))
                .toList();
    }

    private long counts(Path file) {
        return trees.stream()
                .filter(tree -> tree.at(file).filter(tree::counts).isPresent())
                .count();
    }
}
