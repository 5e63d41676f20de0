package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.shipping.InstallPrefix;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;

/**
 * Where to install, as {@code fpc.prefix} says.
 *
 * @param start where a relative prefix starts: the folder that Maven was run in, so that all modules share it
 */
public record PrefixChoice(Optional<String> written, Path start) {
    static final PrefixChoice DEFAULT = new PrefixChoice(Optional.empty(), Path.of(""));

    InstallPrefix forTarget(ModuleBuild module, Target platform) {
        String target = platform.toString();
        if (written.isEmpty()) {
            return new InstallPrefix(module.folders().buildDirectory().resolve("stage/" + target), module.log());
        }
        // A shell leaves the tilde in -Dfpc.prefix=~/x alone.
        String path = written.get()
                .replace('\\', '/')
                .replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home")));
        Path folder =
                start.resolve(path.replace("{target}", target)).toAbsolutePath().normalize();
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BuildException("fpc.prefix names " + folder + ", which is not a folder.");
        }
        return new InstallPrefix(
                module.targets().size() > 1 && !path.contains("{target}") ? folder.resolve(target) : folder,
                module.log());
    }
}
