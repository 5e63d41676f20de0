package dev.fpcmaven.goal;

import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.Deliverables;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.shipping.InstallLayout;
import dev.fpcmaven.shipping.InstallPrefix;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;

/**
 * A module as it is installed.
 *
 * @param extraFiles more files, with paths from the prefix
 */
public record Staging(List<ResourceFolder> extraFiles) {
    /** By their paths from the prefix. */
    SortedMap<String, Content> files(TargetBuilder target) throws IOException {
        InstallLayout layout = new InstallLayout(target.toolset());
        PascalModule module = target.owner().module();
        String name = module.coordinates().artifactId();
        if (module.packaging() == Packaging.LIBRARY) {
            layout.units(name, target.compiled(), target.dependencies())
                    .add("share/" + name + "/", target.owner().resources().main());
        } else {
            layout.binaries(module.packaging(), Deliverables.of(target).files());
        }
        return layout.add("", ResourceFolder.contents(extraFiles)).files();
    }

    /** Installs the files, and returns their paths. */
    Set<String> stage(TargetBuilder target, PrefixChoice choice) throws IOException {
        SortedMap<String, Content> files = files(target);
        InstallPrefix prefix = choice.forTarget(target);
        int written = prefix.install(target.owner().module().coordinates(), target.target(), files);
        target.owner()
                .log()
                .info("Staged " + Text.count(files.size(), "file") + " in " + prefix.folder() + " (" + written
                        + " written)");
        return files.keySet();
    }
}
