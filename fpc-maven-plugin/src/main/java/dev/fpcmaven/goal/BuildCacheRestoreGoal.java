package dev.fpcmaven.goal;

import dev.fpcmaven.io.Archive;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.buildcache.CachedProject;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.resources.ResourceFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** If the module was restored and not compiled, makes its output folders say the same as its artifacts. */
public record BuildCacheRestoreGoal(CachedProject cached) implements Goal {
    @Override
    public boolean appliesTo(Project project, ReactorRegistry registry, BuildLog log) {
        return registry.built(project.coordinates()).isEmpty();
    }

    @Override
    public boolean generatesFirst() {
        return false;
    }

    @Override
    public void run(ModuleBuilder builder) throws IOException {
        for (TargetBuilder target : builder.targets()) {
            Map<String, Content> files = new TreeMap<>();
            Optional<Path> zip = cached.restoredZip(target.target());
            if (zip.isPresent()) {
                Path unpacked = target.layout().work().resolve("restored");
                Archive.unpack(
                        zip.get(), unpacked, builder.module().coordinates().toString());
                FileTrees.files(unpacked)
                        .forEach(file -> files.put(FileTrees.relative(unpacked, file), ResourceFolder.asItIs(file)));
            }
            target.replaceOutput(files);
            if (zip.isPresent() && !target.toolset().isCross()) {
                builder.project().dependents().announce(target.layout().binaries());
            }
        }
    }
}
