package dev.fpcmaven.lazarus.searchpath;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.compiler.options.OptionFile;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads the compiler options of another tool's project. */
public final class ForeignOptions {
    /** Debug information, stripping, verbosity and output, which the build mode and the plugin decide. */
    private static final Pattern DECIDED_HERE =
            Pattern.compile("-(O[-1-4]|g[-lw\\d]*|godwarfsets|X[sg]-?|v[^m].*|l-?|Ur|B|(FU|FE|o).*)|");

    private static final int RELEASE_LEVEL = 2;

    private ForeignOptions() {}

    /** The folders of a {@code -Fu} come as source folders. An option that is not understood gets a note. */
    public static Settings read(List<String> words, Path folder, Consumer<String> notes) throws IOException {
        Settings.Builder settings = Settings.builder().compilerArgs(optimization(words));
        boolean macros = false;
        for (String word :
                words.stream().filter(DECIDED_HERE.asMatchPredicate().negate()).toList()) {
            macros |= CompilerArguments.hasSyntaxOption(List.of(word), 'm');
            try {
                Settings read = macros && word.startsWith("-d")
                        ? Settings.builder()
                                .defines(List.of(Define.parse(word.substring(2))))
                                .build()
                        : CompilerArguments.interpret(List.of(word), folder, new InputRecord());
                List<String> arguments = new ArrayList<>();
                for (String argument : read.compilerArgs()) {
                    if (argument.startsWith("-Fu")) {
                        settings.sourceDirectories(unitFolders(argument.substring(3), folder));
                    } else if (argument.equals("-n")) {
                        notes.accept("The option -n is left out: the compiler's own configuration is always read.");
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

    /** For a tool that leaves the compiler's own defaults in force: short strings, and this mode unless an option names another. */
    public static Settings readPlain(List<String> words, SyntaxMode mode, Path folder, Consumer<String> notes)
            throws IOException {
        Settings stated = read(words, folder, notes);
        SyntaxMode effective = stated.mode().orElse(mode);
        boolean shortStrings = effective.hasLongStringsByDefault()
                && !effective.toString().startsWith("delphi")
                && !CompilerArguments.hasSyntaxOption(words, 'h')
                && !CompilerArguments.hasSyntaxOption(words, 'd');
        return Settings.builder()
                .mode(mode)
                .compilerArgs(shortStrings ? List.of("-Sh-") : List.of())
                .add(stated)
                .build();
    }

    /** The options that a configuration file has for a target. */
    public static List<String> inFile(Path file, Path folder, Target target, Consumer<String> notes)
            throws IOException {
        Set<String> defined = new HashSet<>(TargetSymbols.naming(target));
        defined.addAll(List.of("FPC", "VER3"));
        UnaryOperator<String> macros = text -> text.replaceAll("(?i)\\$FPCTARGET", target.toString())
                .replaceAll("(?i)\\$FPCCPU", target.cpu())
                .replaceAll("(?i)\\$FPCOS", target.os());
        try {
            // A path that still has a macro leads into the compiler's installation.
            return new OptionFile(defined, macros, folder, new InputRecord())
                    .expandLocal(file).stream()
                            .map(macros)
                            .filter(word -> !word.matches("(?i)-F.*\\$FPC.*"))
                            .toList();
        } catch (BuildException e) {
            notes.accept(FileTrees.name(file) + " is left out. " + e.getMessage());
            return List.of();
        }
    }

    /** Levels add up in the compiler, so one below a release's needs {@code -O-} before it. */
    private static List<String> optimization(List<String> words) {
        int level = -1;
        for (String word : words) {
            level = word.equals("-O-") ? 0 : word.matches("-O[1-4]") ? Math.max(level, word.charAt(2) - '0') : level;
        }
        return switch (level) {
            case -1, RELEASE_LEVEL -> List.of();
            case 0 -> List.of("-O-");
            case 1 -> List.of("-O-", "-O1");
            default -> List.of("-O" + level);
        };
    }

    private static List<Path> unitFolders(String path, Path start) {
        Path folder = FileTrees.resolveBlind(start, path.replaceFirst("/\\*$", ""));
        return path.endsWith("*")
                ? FileTrees.readableNames(folder).stream()
                        .map(folder::resolve)
                        .filter(Files::isDirectory)
                        .toList()
                : List.of(folder);
    }
}
