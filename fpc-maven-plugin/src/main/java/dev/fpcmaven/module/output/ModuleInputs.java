package dev.fpcmaven.module.output;

import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.engine.plan.LibraryFolders;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.module.DeclaredInputs;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * All that any goal would read for a module, for those who must know before the goals have run, or although they never
 * do. It is found by letting each reader read, with nothing compiled, so it is what a build would record.
 *
 * @param files every file that is read, but for what builds write
 * @param openFolders folders of which any file may count, since tests and examples can open it when they run
 * @param others a digest of the rest: the compiler, the settings, properties, and the environment
 */
public record ModuleInputs(SortedSet<Path> files, Set<Path> openFolders, Digest others) {
    public static ModuleInputs of(ModuleBuild build) throws IOException {
        PascalModule module = build.module();
        InputRecord record = build.project().inputs();
        DeclaredInputs declared = build.project().declaredInputs();
        Digest.Builder others = Digest.builder().add(module.coordinates()).add(module.distribution());
        build.project().upstream().ifPresent(pin -> others.add(pin.id()));
        for (TargetBuild target : build.targets()) {
            others.add(target.inputs());
        }
        Settings companions = Settings.builder()
                .sourceDirectories(declared.companionFolders())
                .build();
        for (ModuleSpec spec : Stream.concat(Stream.of(module.spec()), declared.variants().stream())
                .toList()) {
            PublishedSources.record(spec, record);
            PublishedSources.record(spec.map(Settings::forCompanions).plus(companions), record);
            for (Settings settings : spec.allSettings()) {
                LibraryFolders.read(
                        settings.withLibraryDirectories(settings.ownLibraryDirectories(spec.root())),
                        spec.root(),
                        record);
            }
        }
        build.resources().forTests();
        build.project().application().flatMap(Application::icon).ifPresent(record::file);
        ResourceFolder.contents(declared.extraFiles(), record);

        Set<Path> open = new TreeSet<>(List.of(module.folders().root().resolve("src")));
        open.addAll(declared.companionFolders());
        open.addAll(declared.dataFolders());
        module.spec().allSettings().forEach(settings -> open.addAll(settings.sourceDirectories()));
        Path output = module.folders().buildDirectory();
        open.removeIf(folder -> folder.startsWith(output));
        SortedSet<Path> files = new TreeSet<>(record.files());
        files.removeIf(file -> file.startsWith(output));
        return new ModuleInputs(
                files,
                open,
                others.add(record.values(module.targets().get(0).options().environment()))
                        .build());
    }

    /** A digest of it all, which is the same in any checkout. */
    public Digest digest(ModuleFolders folders) throws IOException {
        SortedSet<Path> all = new TreeSet<>(files);
        for (Path folder : openFolders) {
            all.addAll(FileTrees.files(
                    folder, inner -> !inner.equals(folders.buildDirectory()) && !SourceTree.isOfOtherTools(inner)));
        }
        Digest.Builder digest = Digest.builder().add(others);
        for (Path file : all) {
            digest.add(FileTrees.relative(folders.root(), file))
                    .add(HashedFile.of(file).digest())
                    .add(ResourceFolder.asItIs(file).executable());
        }
        return digest.build();
    }
}
