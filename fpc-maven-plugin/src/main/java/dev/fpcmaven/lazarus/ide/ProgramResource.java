package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.tree.IdeResource;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the {@code .res} file that the build makes for a program beside its source, the only place where the compiler
 * looks for it. Lazarus leaves it alone while its own project has no icon or version. */
record ProgramResource(ScannedSource program) {
    /** Returns a warning if somebody else's file is in the way. */
    Optional<String> provide(boolean overwrite) throws IOException {
        String name = program.name() + ".res";
        Path beside = program.file().resolveSibling(name);
        Optional<Path> made = program.references().stream()
                .flatMap(reference ->
                        reference instanceof Reference.ToFile file ? Stream.of(file.target()) : Stream.empty())
                .filter(file -> FileTrees.name(file).equals(name) && SourceTree.isGenerated(file))
                .findFirst();
        if (Files.exists(beside) && !IdeResource.isOne(beside) && (made.isEmpty() || !overwrite)) {
            return made.map(any -> "Lazarus will link " + beside
                    + ", and not what <application> says. Delete it, or pass -Dfpc.overwrite");
        }
        if (IdeFiles.linksOwnResource(program.file())) {
            FileTrees.writeIfChanged(
                    beside,
                    IdeResource.marked(made.isPresent() ? Files.readAllBytes(made.get()) : IdeFiles.emptyResource()));
        }
        return Optional.empty();
    }
}
