package dev.fpcmaven.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * This machine as a user who is not root would see it without Free Pascal. Its units and sources are hidden, its
 * programs are off the PATH, and its {@code fpc.cfg} stops any compiler that reads it.
 */
final class BareMachine {
    private static final Pattern OF_FREE_PASCAL = Pattern.compile("(.*-)?(fp|ppc|ppu|plex|pyacc|h2pas).*");

    private final Path folder;

    BareMachine(Path folder) throws IOException {
        this.folder = folder;
        Folders.write(folder.resolve("fpc.cfg"), "-Tnowhere\n");
        Files.createDirectories(folder.resolve("bin"));
        try (Stream<Path> programs = Files.list(Path.of("/usr/bin"))) {
            for (Path program : programs.toList()) {
                String name = program.getFileName().toString();
                if (!OF_FREE_PASCAL.matcher(name).matches()) {
                    Files.createSymbolicLink(folder.resolve("bin").resolve(name), program);
                }
            }
        }
    }

    /** The folder of the installed compiler and its units. */
    static Path installation() throws IOException {
        return Path.of(Command.run(Path.of("."), "fpc", "-PB").success().strip())
                .toRealPath()
                .getParent();
    }

    Command run(ProcessBuilder process, String... alsoHidden) throws IOException {
        List<String> options = new ArrayList<>(List.of(
                "--unshare-user",
                "--uid",
                "1000",
                "--ro-bind",
                folder.resolve("fpc.cfg").toString(),
                Path.of("/etc/fpc.cfg").toRealPath().toString()));
        Stream.concat(
                        Stream.of(installation(), FclWorkload.SOURCES),
                        Stream.of(alsoHidden).map(Path::of))
                .filter(Files::exists)
                .forEach(hidden -> options.addAll(List.of("--tmpfs", hidden.toString())));
        confine(process, options);
        process.environment().put("PATH", folder.resolve("bin").toString());
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // That user may have no name, and so no home folder.
        process.environment().merge("MAVEN_OPTS", " -Duser.home=" + System.getProperty("user.home"), String::concat);
        return Command.run(process, "");
    }

    /** Only the compiler's sources are gone. */
    static Command withoutSources(ProcessBuilder process) {
        confine(process, List.of("--tmpfs", FclWorkload.SOURCES.toString()));
        return Command.run(process, "");
    }

    private static void confine(ProcessBuilder process, List<String> options) {
        process.command().addAll(0, options);
        process.command().addAll(0, List.of("bwrap", "--die-with-parent", "--dev-bind", "/", "/"));
    }
}
