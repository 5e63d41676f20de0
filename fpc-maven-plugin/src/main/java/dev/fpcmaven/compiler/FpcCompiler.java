package dev.fpcmaven.compiler;

import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.io.Executables;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An installed compiler.
 *
 * @param host what it compiles for when it is not told otherwise
 */
public record FpcCompiler(Path executable, String version, Target host) {
    private static final Pattern IDENTITY = Pattern.compile("(?m)^(\\d+\\.\\d+\\.\\d+)\\s+(\\w+)\\s+(\\w+)\\s*$");
    private static final String HOW_TO_INSTALL = """
            Install it: 'apt install fpc' on Debian and Ubuntu, 'dnf install fpc' on Fedora, 'brew install fpc' on \
            macOS, or the installer from https://www.freepascal.org.
            If it is installed, put it on the PATH, pass -Dfpc.executable=/path/to/fpc, or declare a toolchain of type fpc.""";

    /** The compiler of this name on the PATH, or at this path, which may start from {@code directory}. */
    public static FpcCompiler find(String executable, Path directory) throws IOException {
        boolean isPath = executable.contains("/") || executable.contains("\\");
        Optional<Path> found =
                isPath ? Executables.at(directory.resolve(executable).normalize()) : Executables.find(executable);
        return at(found.orElseThrow(
                () -> new BuildException("The Free Pascal compiler was not found: there is no program " + executable
                        + (isPath ? "" : " on the PATH") + ".\n" + HOW_TO_INSTALL)));
    }

    private static FpcCompiler at(Path executable) throws IOException {
        ChildProcess.Outcome answer = ChildProcess.run(new ProcessBuilder(executable.toString(), "-iVTPTO"));
        Matcher identity = IDENTITY.matcher(answer.output());
        if (answer.exitCode() != 0 || !identity.find()) {
            throw new BuildException(executable + " does not answer as the Free Pascal compiler does. Asked for its"
                    + " version, it said: "
                    + answer.output().strip().lines().findFirst().orElse("nothing") + "\n" + HOW_TO_INSTALL);
        }
        return new FpcCompiler(executable, identity.group(1), new Target(identity.group(2), identity.group(3)));
    }

    /** A program that comes with the compiler, from its own folder or the PATH. */
    public Path tool(String name, String debianPackage) {
        return Executables.require(name, debianPackage, FileTrees.parent(executable));
    }
}
