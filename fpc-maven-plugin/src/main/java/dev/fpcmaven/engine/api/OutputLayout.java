package dev.fpcmaven.engine.api;

import dev.fpcmaven.io.ledger.OutputFolder;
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

    public OutputFolder unitFolder() {
        return new OutputFolder(units, work.resolve("ledger/units"));
    }

    public OutputFolder binaryFolder() {
        return new OutputFolder(binaries, work.resolve("ledger/bin"));
    }

    /** A folder inside the working folder. */
    public OutputFolder workFolder(String name) {
        return new OutputFolder(work.resolve(name), work.resolve("ledger/" + name));
    }
}
