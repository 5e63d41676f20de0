package dev.fpcmaven.compiler;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An installed compiler.
 *
 * @param host what it compiles for when it is not told otherwise
 * @param pin where it came from, if it was named by its coordinates
 */
public record FpcCompiler(Path executable, String version, Target host, Optional<Pin> pin) {
    /**
     * A compiler from a repository. Nothing of the machine's own Free Pascal is used with it.
     *
     * @param units the folder that holds a folder of units for each target
     */
    public record Pin(Coordinates coordinates, Path archive, Path units) {}

    private static final Pattern IDENTITY =
            Pattern.compile("(?m)^(\\d{1,4}\\.\\d{1,4}\\.\\d{1,4})\\s+(\\w+)\\s+(\\w+)\\s*$");
    private static final String HOW_TO_INSTALL = "Install it: "
            + Host.advice(
                    "Lazarus from https://www.lazarus-ide.org has it, and so has",
                    "'brew install fpc', or",
                    "'apt install fpc' on Debian and Ubuntu, 'dnf install fpc' on Fedora, or")
            + " the installer from https://www.freepascal.org.\nIf it is installed, put it on the PATH, pass "
            + Host.advice(
                    "\"-Dfpc.executable=D:\\path\\to\\fpc.exe\"",
                    "-Dfpc.executable=/path/to/fpc",
                    "-Dfpc.executable=/path/to/fpc")
            + ", or declare a toolchain of type fpc.";

    /** The compiler of this name on the PATH or in a usual place, or at this path, which may start from {@code directory}. */
    public static FpcCompiler find(String executable, Path directory) throws IOException {
        boolean isPath = Executables.isPath(executable);
        Optional<Path> found = isPath
                ? Executables.at(directory.resolve(executable).normalize())
                : Executables.find(executable)
                        .or(() -> executable.equals("fpc") ? UsualPlaces.compiler() : Optional.empty());
        return at(found.orElseThrow(
                () -> new BuildException("The Free Pascal compiler was not found: there is no program " + executable
                        + (isPath ? "" : " on the PATH") + ".\n" + HOW_TO_INSTALL)));
    }

    public static FpcCompiler at(Path executable) throws IOException {
        ChildProcess.Outcome answer = ChildProcess.run(new ProcessBuilder(executable.toString(), "-iVTPTO"));
        Matcher identity = IDENTITY.matcher(answer.output());
        if (answer.exitCode() != 0 || !identity.find()) {
            throw new BuildException(executable + " does not answer as the Free Pascal compiler does. Asked for its"
                    + " version, it said: "
                    + answer.output().strip().lines().findFirst().orElse("nothing") + "\n" + HOW_TO_INSTALL);
        }
        return new FpcCompiler(
                executable, identity.group(1), new Target(identity.group(2), identity.group(3)), Optional.empty());
    }

    public FpcCompiler pinned(Pin as) {
        return new FpcCompiler(executable, version, host, Optional.of(as));
    }

    /** A program that comes with the compiler, from its own folder or the PATH. */
    public Path tool(String name, String debianPackage) {
        return pin.isEmpty()
                ? Executables.require(name, debianPackage, FileTrees.parent(executable))
                : findTool(name)
                        .orElseThrow(() ->
                                new BuildException("The compiler " + pin.get().coordinates() + " has no " + name
                                        + ". Publish it again from a machine that has it"
                                        + Host.onDebian(" (on Debian and Ubuntu, in the package " + debianPackage + ")")
                                        + "."));
    }

    public Optional<Path> findTool(String name) {
        return pin.isEmpty()
                ? Executables.find(name, FileTrees.parent(executable))
                : Executables.at(executable.resolveSibling(name));
    }

    /** What a pinned compiler is told in place of any {@code fpc.cfg}. Apache's units come in four versions, of which that picks 2.2. */
    List<String> locations() {
        return pin.map(present -> List.of(
                        "-n",
                        "-Fu" + present.units() + "/$FPCTARGET/httpd22",
                        "-Fu" + present.units() + "/$FPCTARGET/*",
                        "-Fu" + present.units() + "/$FPCTARGET"))
                .orElse(List.of());
    }
}
