package dev.fpcmaven.engine.plan;

import dev.fpcmaven.compiler.options.OptionPaths;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files that options name, and that the compiler reads for units as for programs.
 *
 * @param feedback that of whole-program optimization, if it is there
 */
public record OptionFiles(List<HashedFile> all, Optional<HashedFile> feedback) {
    static OptionFiles read(Settings settings, Path root, InputRecord inputs) {
        List<HashedFile> all = OptionPaths.readForEverySource(settings.compilerArgs(), root).stream()
                .flatMap(path -> Files.isDirectory(path)
                        ? FileTrees.names(inputs.folder(path)).stream()
                                .map(path::resolve)
                                .filter(Files::isRegularFile)
                        : Stream.of(path))
                .map(file -> HashedFile.of(inputs.file(file)))
                .toList();
        List<Path> feedback = OptionPaths.readForEverySource(
                settings.compilerArgs().stream()
                        .filter(option -> option.startsWith("-Fw"))
                        .toList(),
                root);
        return new OptionFiles(
                all,
                all.stream()
                        .filter(file -> file.exists() && feedback.contains(file.path()))
                        .reduce((first, last) -> last));
    }
}
