package dev.fpcmaven.goal;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.Deliverables;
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
    SortedMap<String, Content> files(ModuleBuild build, TargetBuild target) throws IOException {
        InstallLayout layout = new InstallLayout(target.toolset());
        PascalModule module = build.module();
        String name = module.coordinates().artifactId();
        if (module.packaging() == Packaging.LIBRARY) {
            layout.units(name, target.compiled(), target.dependencies().whole().plusNative(target.nativeLibraries()))
                    .add("share/" + name + "/", build.resources().main());
        } else {
            layout.binaries(module.packaging(), Deliverables.of(build, target).files());
        }
        return layout.add(
                        "", ResourceFolder.contents(extraFiles, build.project().inputs()))
                .files();
    }

    /** Installs the files of all targets or, if something is in the way, of none. Returns the paths of each. */
    Map<Target, Set<String>> stage(ModuleBuild build, List<TargetBuild> targets, PrefixChoice choice)
            throws IOException {
        Map<TargetBuild, SortedMap<String, Content>> all = new LinkedHashMap<>();
        for (TargetBuild target : targets) {
            SortedMap<String, Content> files = files(build, target);
            choice.forTarget(build, target.target()).check(build.module().coordinates(), target.target(), files);
            all.put(target, files);
        }
        Map<Target, Set<String>> staged = new LinkedHashMap<>();
        for (Map.Entry<TargetBuild, SortedMap<String, Content>> entry : all.entrySet()) {
            TargetBuild target = entry.getKey();
            InstallPrefix prefix = choice.forTarget(build, target.target());
            int written = prefix.install(build.module().coordinates(), target.target(), entry.getValue());
            build.log()
                    .info("Staged " + Text.count(entry.getValue().size(), "file") + " in " + prefix.folder() + " ("
                            + written + " written)");
            staged.put(target.target(), entry.getValue().keySet());
        }
        return staged;
    }
}
