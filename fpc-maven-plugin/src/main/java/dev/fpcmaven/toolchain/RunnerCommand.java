package dev.fpcmaven.toolchain;

import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The program through which another target's programs run, such as {@code wine} or {@code qemu-{cpu} -L /sysroot}. */
public final class RunnerCommand {
    private static final String AUTO = "auto";

    private RunnerCommand() {}

    /** Whether {@code fpc.runner} names a way to run a target's programs. {@code auto} knows none for most systems. */
    public static boolean covers(String text, Toolset toolset) {
        return !text.equals(AUTO) || usual(toolset).isPresent();
    }

    /**
     * The words of {@code fpc.runner}, with the target filled in.
     *
     * @param folders where a relative path to the program may start. A bare name is looked for on the PATH
     */
    public static List<String> parse(String text, Toolset toolset, Path... folders) {
        Target target = toolset.target();
        List<String> words = new ArrayList<>(
                text.equals(AUTO)
                        ? usual(toolset).orElseThrow()
                        : CommandWords.of(text).stream()
                                .map(word -> word.replace("{target}", target.toString())
                                        .replace("{cpu}", target.cpu()))
                                .toList());
        if (words.isEmpty() && text.equals(AUTO)) {
            return words;
        }
        String name = words.isEmpty() ? "" : words.remove(0);
        Optional<Path> program = name.matches(".*[/\\\\].*")
                ? Stream.of(folders)
                        .flatMap(folder -> Executables.at(folder.resolve(name)).stream())
                        .findFirst()
                : Executables.find(name);
        words.add(
                0,
                program.orElseThrow(
                                () -> new BuildException(
                                        "fpc.runner names the program '" + name
                                                + "', which was not found. Install it, or give its path."
                                                + Host.onDebian(
                                                        " On Debian and Ubuntu, wine is in the package wine, and qemu-<cpu> in qemu-user.")))
                        .toString());
        return words;
    }

    /** Empty for a system that nothing here can stand in for. */
    private static Optional<List<String>> usual(Toolset toolset) {
        Target target = toolset.target();
        Target host = toolset.compiler().host();
        boolean x86 = target.cpu().matches("i386|x86_64") && host.cpu().matches("i386|x86_64");
        if (target.isWindows() && x86) {
            return Optional.of(host.isWindows() ? List.of() : List.of("wine"));
        }
        if (!target.isLinux() || !host.isLinux()) {
            return Optional.empty();
        }
        String qemu = "qemu-" + target.cpu().replace("powerpc", "ppc");
        List<String> words = new ArrayList<>(List.of(
                Executables.find(qemu).isEmpty()
                                && Executables.find(qemu + "-static").isPresent()
                        ? qemu + "-static"
                        : qemu));
        toolset.supplement()
                .libraries()
                .flatMap(SystemLibraries::sysroot)
                .ifPresent(sysroot -> words.addAll(List.of("-L", sysroot.toString())));
        return Optional.of(words);
    }
}
