package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.shipping.InnoSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Stages each Windows target, and lists its files for Inno Setup. */
public record InnoSetupGoal(Staging staging) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        List<TargetBuilder> windows = builder.targets().stream()
                .filter(target -> target.target().isWindows())
                .toList();
        if (windows.isEmpty()) {
            throw new BuildException("Inno Setup is for Windows, and no target is. Add -Dfpc.target=x86_64-win64.");
        }
        for (Map.Entry<Target, Set<String>> staged :
                staging.stage(windows, PrefixChoice.DEFAULT).entrySet()) {
            Path script = builder.folders()
                    .write("innosetup/" + staged.getKey() + ".iss", InnoSetup.filesSection(staged.getValue()));
            builder.log().info("The [Files] section is in " + script);
        }
    }
}
