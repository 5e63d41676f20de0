package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.scan.ScannedSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The projects and packages that lie among a module's sources or in its folder, whoever wrote them. */
record SavedFiles(List<LazarusFile> all, Platform platform) {
    static SavedFiles of(ModuleScan scan) throws IOException {
        BuildContext context = scan.context();
        Set<Path> candidates = new TreeSet<>();
        FileTrees.names(context.root())
                .forEach(name -> candidates.add(context.root().resolve(name)));
        context.tree(new InputRecord()).files().forEach(file -> candidates.add(file.path()));
        List<LazarusFile> all = new ArrayList<>();
        for (Path file : candidates) {
            if (LazarusFile.isOne(FileTrees.name(file)) && Files.isRegularFile(file) && !SignedFiles.isOne(file)) {
                try {
                    all.add(LazarusFile.read(file));
                } catch (BuildException e) {
                    context.log().warn(String.valueOf(e.getMessage()));
                }
            }
        }
        return new SavedFiles(
                all,
                new Platform(
                        context.target(),
                        Optional.empty(),
                        Optional.empty(),
                        context.toolset().compiler().version()));
    }

    /** Of several, the one with the shortest name is mostly the real one. */
    Optional<LazarusFile> projectOf(Predicate<Path> program) {
        return all.stream()
                .filter(file -> programOf(file).filter(program).isPresent())
                .min(Comparator.comparingInt(file -> FileTrees.name(file.file()).length()));
    }

    /** The one of this name, or else the one that lists the most of these units. */
    Optional<LazarusFile> packageOf(String name, PlainSources sources) {
        Set<Path> units = sources.units().stream().map(ScannedSource::file).collect(Collectors.toSet());
        ToLongFunction<LazarusFile> share = file -> file.name().equalsIgnoreCase(name)
                ? Long.MAX_VALUE
                : file.settings(platform).listedUnits().stream()
                        .filter(units::contains)
                        .count();
        return all.stream()
                .filter(file -> file.isPackage() && share.applyAsLong(file) > 0)
                .max(Comparator.comparingLong(share));
    }

    private Optional<Path> programOf(LazarusFile file) {
        try {
            return file.settings(platform).program();
        } catch (BuildException e) {
            // Its program is gone.
            return Optional.empty();
        }
    }
}
