package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.shipping.InnoSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Stages each Windows target, and lists its files for Inno Setup. */
public record InnoSetupGoal(Staging staging) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        List<TargetBuild> windows = build.targets().stream()
                .filter(target -> target.target().isWindows())
                .toList();
        if (windows.isEmpty()) {
            throw new BuildException("Inno Setup is for Windows, and no target is. Add -Dfpc.target=x86_64-win64.");
        }
        for (Map.Entry<Target, Set<String>> staged :
                staging.stage(build, windows, PrefixChoice.DEFAULT).entrySet()) {
            Path script = build.folders()
                    .write("innosetup/" + staged.getKey() + ".iss", InnoSetup.filesSection(staged.getValue()));
            build.log().info("The [Files] section is in " + script);
        }
    }
}
