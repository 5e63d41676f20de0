package dev.fpcmaven.lazarus.searchpath;

import dev.fpcmaven.compiler.CompilerArguments;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the compiler options of another tool's project. */
public final class ForeignOptions {
    /** Optimization, debug information, stripping, verbosity and output, which the build mode and the plugin decide. */
    private static final Pattern DECIDED_HERE =
            Pattern.compile("-(O[-\\d]|g[-hltvw\\d]*|godwarfsets|X[sXg]-?|CX-?|v[^m].*|l-?|Ur|B|(FU|FE|o|T|P).*)|");

    private ForeignOptions() {}

    /** The folders of a {@code -Fu} come as source folders. An option that is not understood gets a note. */
    public static Settings read(List<String> words, Path folder, Consumer<String> notes) throws IOException {
        Settings.Builder settings = Settings.builder();
        for (String word :
                words.stream().filter(DECIDED_HERE.asMatchPredicate().negate()).toList()) {
            try {
                Settings read = CompilerArguments.interpret(List.of(word), folder, new InputRecord());
                List<String> arguments = new ArrayList<>();
                for (String argument : read.compilerArgs()) {
                    if (argument.startsWith("-Fu")) {
                        settings.sourceDirectories(List.of(FileTrees.resolveBlind(
                                folder, argument.substring(3).replaceFirst("/\\*$", ""))));
                    } else if (!DECIDED_HERE.matcher(argument).matches()) {
                        arguments.add(argument);
                    }
                }
                settings.add(read.withCompilerArgs(arguments));
            } catch (BuildException e) {
                notes.accept("The option " + word + " is left out. " + e.getMessage());
            }
        }
        return settings.build();
    }
}
