package dev.fpcmaven.it;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real compiler behind a script that holds a build at a chosen point, for as long as the test wants. */
final class PausingCompiler {
    private final Path folder;

    record Pause(String moment, String source) {
        /** When the build asks the compiler about itself, before anything is compiled. */
        static Pause atFirstCall() {
            return new Pause("first", "");
        }

        static Pause beforeCompiling(String source) {
            return new Pause("before", source);
        }

        /** The compiler has written its output, and the build has not yet taken it. */
        static Pause afterCompiling(String source) {
            return new Pause("after", source);
        }
    }

    PausingCompiler(Path folder) {
        this.folder = folder;
        // A compiler runs in a folder that holds copies of just the sources that it is to compile.
        Folders.script(folder.resolve("pausing-fpc"), """
                here=$(dirname "$0")
                hold() { touch "$here/paused"; while [ -e "$here/pause" ]; do sleep 0.1; done; }
                [ -e "$here/pause" ] || exec fpc "$@"
                read -r moment source <"$here/pause"
                case "$moment $*" in
                  first*) hold ;;
                  before*-Ur*) [ -z "$(find . -name "$source")" ] || hold ;;
                  after*-Ur*) fpc "$@" || exit; [ -z "$(find . -name "$source")" ] || hold; exit 0 ;;
                esac
                exec fpc "$@"
                """);
    }

    /** The argument that makes Maven use this compiler. */
    String option() {
        return "-Dfpc.executable=" + folder.resolve("pausing-fpc");
    }

    void pause(Pause pause) {
        Folders.delete(folder.resolve("paused"));
        Folders.write(folder.resolve("pause"), pause.moment() + " " + pause.source() + "\n");
    }

    boolean isPaused() {
        return Files.exists(folder.resolve("paused"));
    }

    void resume() {
        Folders.delete(folder.resolve("pause"));
    }
}
