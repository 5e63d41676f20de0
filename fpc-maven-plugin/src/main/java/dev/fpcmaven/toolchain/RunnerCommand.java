package dev.fpcmaven.toolchain;

import dev.fpcmaven.io.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.codehaus.plexus.util.cli.CommandLineUtils;

/** The program through which another target's tests run, such as {@code wine} or {@code qemu-{cpu} -L /sysroot}. */
public final class RunnerCommand {
    private RunnerCommand() {}

    /** Splits at spaces outside quotes, fills in the target, and finds the program on the PATH or from the module. */
    public static List<String> parse(String text, Target target, Path root) {
        List<String> words = new ArrayList<>();
        try {
            for (String word : CommandLineUtils.translateCommandline(text)) {
                words.add(word.replace("{target}", target.toString()).replace("{cpu}", target.cpu()));
            }
        } catch (Exception e) {
            throw new BuildException("fpc.runner is '" + text + "', in which a quote is not closed.", e);
        }
        String name = words.isEmpty() ? "" : words.remove(0);
        Optional<Path> program =
                name.matches(".*[/\\\\].*") ? Executables.at(root.resolve(name)) : Executables.find(name);
        words.add(
                0,
                program.orElseThrow(() -> new BuildException("fpc.runner names the program '" + name
                                + "', which was not found. Install it, or give its path."))
                        .toString());
        return words;
    }
}
