package dev.fpcmaven.toolchain;

import dev.fpcmaven.io.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The program through which another target's programs run, such as {@code wine} or {@code qemu-{cpu} -L /sysroot}. */
public final class RunnerCommand {
    private RunnerCommand() {}

    /**
     * The words of {@code fpc.runner}, with the target filled in.
     *
     * @param folders where a relative path to the program may start. A bare name is looked for on the PATH
     */
    public static List<String> parse(String text, Target target, Path... folders) {
        List<String> words = new ArrayList<>();
        for (String word : CommandWords.of(text)) {
            words.add(word.replace("{target}", target.toString()).replace("{cpu}", target.cpu()));
        }
        String name = words.isEmpty() ? "" : words.remove(0);
        Optional<Path> program = name.matches(".*[/\\\\].*")
                ? Stream.of(folders)
                        .flatMap(folder -> Executables.at(folder.resolve(name)).stream())
                        .findFirst()
                : Executables.find(name);
        words.add(
                0,
                program.orElseThrow(() -> new BuildException("fpc.runner names the program '" + name
                                + "', which was not found. Install it, or give its path."
                                + " On Debian and Ubuntu, wine is in the package wine, and qemu-<cpu> in qemu-user."))
                        .toString());
        return words;
    }
}
