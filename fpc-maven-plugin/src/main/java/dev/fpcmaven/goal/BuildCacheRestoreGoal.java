package dev.fpcmaven.goal;

import dev.fpcmaven.generation.BundleFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.maven.buildcache.CachedProject;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** If the module was restored and not compiled, makes its output folders say the same as its artifacts. */
public record BuildCacheRestoreGoal(CachedProject cached) implements Goal {
    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) {
        return session.progressOf(project.coordinates()).built().isEmpty();
    }

    @Override
    public boolean generatesFirst() {
        return false;
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        for (TargetBuild target : build.targets()) {
            Map<String, Content> files = new TreeMap<>();
            Optional<Path> zip = cached.restoredZip(target.target());
            if (zip.isPresent()) {
                Path unpacked = target.layout().work().resolve("restored");
                Archive.unpack(zip.get(), unpacked, build.module().coordinates().toString());
                FileTrees.files(unpacked)
                        .forEach(file -> files.put(
                                FileTrees.relative(unpacked, file).replaceFirst("^[^/]+\\.app/Contents/MacOS/", ""),
                                ResourceFolder.asItIs(file)));
                // An app bundle is made only for shipping.
                files.keySet().removeIf(BundleFiles::isInBundle);
            }
            target.replaceOutput(files);
            if (zip.isPresent() && !target.toolset().isCross()) {
                build.project().dependents().announce(target.layout().binaries());
            }
        }
    }
}
