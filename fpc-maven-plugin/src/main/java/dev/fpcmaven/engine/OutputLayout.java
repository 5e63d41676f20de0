package dev.fpcmaven.engine;

import dev.fpcmaven.model.Target;
import java.nio.file.Path;

/**
 * Where one build puts things. No two builds may share any of these.
 *
 * @param work the build's state
 */
public record OutputLayout(Path units, Path binaries, Path work) {
    /** The documented places of a module's own output. */
    public static OutputLayout main(Path buildDirectory, Target target) {
        return new OutputLayout(
                buildDirectory.resolve("units/" + target),
                buildDirectory.resolve("bin/" + target),
                buildDirectory.resolve("fpc/main/" + target));
    }

    /** Everything inside one folder. */
    public static OutputLayout inside(Path folder) {
        return new OutputLayout(folder.resolve("units"), folder.resolve("bin"), folder);
    }
}
