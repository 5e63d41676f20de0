package dev.fpcmaven.testing.run;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.toolchain.CommandWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads {@code fpc.debugger}. */
public final class DebuggerCommand {
    private DebuggerCommand() {}

    /** The words to put before the test program. A path starts from the module's folder. */
    public static List<String> parse(String text, Path root) {
        List<String> words = new ArrayList<>(CommandWords.of(text));
        String name = words.get(0);
        Path program = (Executables.isPath(name) ? Executables.at(root.resolve(name)) : Executables.find(name))
                .orElseThrow(() -> new BuildException("fpc.debugger names " + name + ", and there is no such program"
                        + (Executables.isPath(name) ? "." : " on the PATH.")));
        words.set(0, program.toString());
        // Without these, each would take the program's arguments for its own.
        String tool = FileTrees.name(program).toLowerCase(Locale.ROOT);
        String separator = tool.matches("(.*-)?c?gdb(-multiarch|\\.exe)?")
                ? "--args"
                : tool.matches("lldb(-\\d+|\\.exe)?") ? "--" : "";
        if (!separator.isEmpty() && !words.contains(separator)) {
            words.add(separator);
        }
        return words;
    }
}
