package dev.fpcmaven.goal;

import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.Deliverables;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.shipping.InstallLayout;
import dev.fpcmaven.shipping.InstallPrefix;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            layout.units(name, target.compiled(), target.dependencies().whole().plusNative(target.nativeLibraries()))
                    .add("share/" + name + "/", target.owner().resources().main());
        } else {
            layout.binaries(module.packaging(), Deliverables.of(target).files());
        }
        return layout.add(
                        "",
                        ResourceFolder.contents(
                                extraFiles, target.owner().project().inputs()))
                .files();
    }

    /** Installs the files of all targets or, if something is in the way, of none. Returns the paths of each. */
    Map<Target, Set<String>> stage(List<TargetBuilder> targets, PrefixChoice choice) throws IOException {
        Map<TargetBuilder, SortedMap<String, Content>> all = new LinkedHashMap<>();
        for (TargetBuilder target : targets) {
            SortedMap<String, Content> files = files(target);
            choice.forTarget(target).check(target.owner().module().coordinates(), target.target(), files);
            all.put(target, files);
        }
        Map<Target, Set<String>> staged = new LinkedHashMap<>();
        for (Map.Entry<TargetBuilder, SortedMap<String, Content>> entry : all.entrySet()) {
            TargetBuilder target = entry.getKey();
            InstallPrefix prefix = choice.forTarget(target);
            int written = prefix.install(target.owner().module().coordinates(), target.target(), entry.getValue());
            target.owner()
                    .log()
                    .info("Staged " + Text.count(entry.getValue().size(), "file") + " in " + prefix.folder() + " ("
                            + written + " written)");
            staged.put(target.target(), entry.getValue().keySet());
        }
        return staged;
    }
}
