package dev.fpcmaven.it;

import java.nio.file.Path;

/** The builder of the installed Lazarus, with a configuration of its own. */
final class Lazbuild {
    static final Path LAZARUS = Path.of("/usr/lib/lazarus/default");

    private Lazbuild() {}

    static void run(Path home, Path file) {
        ProcessBuilder lazbuild =
                Command.builder(home, "lazbuild", "--pcp=" + home.resolve("ide"), "--lazarusdir=" + LAZARUS, file);
        lazbuild.environment().put("HOME", home.toString());
        Command.run(lazbuild, "").success();
    }
}
