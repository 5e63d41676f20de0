package dev.fpcmaven.module.output;

import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.ModuleLocks;
import dev.fpcmaven.module.build.TargetBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A module whose build has failed, or was never reached because one that it needs failed.
 *
 * @param current the folders of binaries and the archives that this run has brought up to date
 * @param finalName what the names of its archives start with
 */
public record FailedModule(ModuleFolders folders, Set<Path> current, String finalName) {
    /** The targets that have ever been built here. */
    public List<Target> builtTargets() {
        return FileTrees.names(folders.work().resolve("main")).stream()
                .map(Target::parse)
                .toList();
    }

    /**
     * Removes the programs that this run did not bring up to date, so that nobody runs or ships an old one. If another
     * build is at work in the module, the output is that build's, and stays.
     *
     * @param packaging whether the run was to write archives. The old ones hold old programs too
     */
    public void discardOldPrograms(List<Target> targets, boolean packaging) throws IOException {
        Optional<ExclusiveLock> lock =
                targets.isEmpty() ? Optional.empty() : ExclusiveLock.tryAcquire(ModuleLocks.fileOf(folders));
        if (lock.isEmpty()) {
            return;
        }
        try (ExclusiveLock held = lock.get()) {
            FirstLayout.replace(folders);

            for (Target target : targets) {
                OutputLayout layout = OutputLayout.main(folders.buildDirectory(), target);
                if (!current.contains(layout.binaries())) {
                    BuildEngine.discardBinaries(layout);
                    layout.binaryFolder().namesOf(TargetBuild.RESTORED).keepOnly(Set.of());
                    BuildEngine.discardBinaries(Examples.layout(folders, target));
                }
                if (packaging) {
                    folders.ownFiles()
                            .removeIf(name -> name.startsWith(finalName + "-" + target)
                                    && !current.contains(
                                            folders.buildDirectory().resolve(name)));
                }
            }
        }
    }
}
