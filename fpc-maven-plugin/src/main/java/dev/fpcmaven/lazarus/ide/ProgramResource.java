package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the {@code .res} file that the build makes for a program beside its source, the only place where the compiler
 * looks for it. Lazarus leaves it alone while its own project has no icon or version.
 *
 * @param ledger where it is noted that the file is ours
 */
record ProgramResource(ScannedSource program, Path ledger) {
    /** Returns a warning if somebody else's file is in the way. */
    Optional<String> provide(boolean overwrite) throws IOException {
        String name = program.name() + ".res";
        Path beside = program.file().resolveSibling(name);
        OutputFolder folder = new OutputFolder(
                FileTrees.parent(beside), ledger.resolve(program.name().lowerCase()));
        OutputLedger files = overwrite ? folder.namesOf("lazarus") : folder.filesOf("lazarus");
        Optional<Content> made = program.references().stream()
                .flatMap(reference -> reference instanceof Reference.ToFile file
                                && FileTrees.name(file.target()).equals(name)
                                && SourceTree.isGenerated(file.target())
                        ? Stream.of(Content.of(file.target()))
                        : Stream.empty())
                .findFirst();
        boolean foreign = Files.exists(beside) && !files.paths().contains(name);
        if (foreign && (made.isEmpty() || !overwrite)) {
            return made.filter(content -> !content.checksum().equals(Checksum.ofFile(beside)))
                    .map(any -> "Lazarus will link " + beside
                            + ", and not what <application> says. Delete it, or pass -Dfpc.overwrite");
        }
        files.sync(
                IdeFiles.linksOwnResource(program.file())
                        ? Map.of(name, made.orElseGet(() -> Content.of(IdeFiles.emptyResource())))
                        : Map.of());
        return Optional.empty();
    }
}
