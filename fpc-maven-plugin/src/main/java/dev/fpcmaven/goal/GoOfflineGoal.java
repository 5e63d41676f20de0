package dev.fpcmaven.goal;

import dev.fpcmaven.maven.repository.PlatformArchives;
import dev.fpcmaven.module.ModuleBuilder;
import java.io.IOException;

/** Fetches what a build would fetch by itself, beyond what Maven knows of. */
public record GoOfflineGoal(PlatformArchives archives) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        archives.fetchAll(
                builder.targets().stream()
                        .map(target -> target.spec().toolset())
                        .toList(),
                builder.log());
    }

    @Override
    public boolean generatesFirst() {
        return false;
    }
}
