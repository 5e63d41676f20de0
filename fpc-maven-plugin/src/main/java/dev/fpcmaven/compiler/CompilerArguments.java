package dev.fpcmaven.compiler;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns settings into options, and the options that users write into the settings that the build must know of. */
public final class CompilerArguments {
    private static final int NESTING_LIMIT = 8;
    private static final Map<String, String> MODE_SWITCHES = Map.of("-Sd", "delphi", "-S2", "objfpc", "-So", "tp");

    private CompilerArguments() {}

    /** Every option that decides what the compiler makes of a source. */
    public static List<String> of(Toolset toolset, Settings settings) {
        List<String> arguments = new ArrayList<>(toolset.arguments());
        arguments.add("-M" + settings.effectiveMode());
        // Lazarus's defaults. Long strings are no part of the dialects that imitate other compilers.
        arguments.add(
                EnumSet.of(SyntaxMode.TP, SyntaxMode.ISO, SyntaxMode.EXTENDEDPASCAL, SyntaxMode.MACPAS)
                                .contains(settings.effectiveMode())
                        ? "-Scgi"
                        : "-Scghi");
        if (settings.defines().stream().anyMatch(define -> define.value().isPresent())) {
            arguments.add("-Sm");
        }
        settings.defines().forEach(define -> arguments.add("-d" + define));
        arguments.addAll(settings.compilerArgs());
        return arguments;
    }

    /**
     * The settings that a list of options amounts to. Defines, the mode and search paths become settings of their own,
     * with paths starting from {@code root}, and an {@code @file} of plain options is read in.
     */
    public static Settings interpret(List<String> arguments, Path root, InputRecord inputs) throws IOException {
        Settings.Builder settings = Settings.builder();
        interpret(arguments, root, inputs, settings, 0);
        return settings.build();
    }

    private static void interpret(
            List<String> arguments, Path root, InputRecord inputs, Settings.Builder settings, int depth)
            throws IOException {
        for (String written : arguments) {
            String argument = written.strip();
            refuseIfOurs(argument);
            if (argument.startsWith("@")) {
                include(paths(argument.substring(1), root).get(0), root, inputs, settings, depth);
            } else if (argument.startsWith("-d")) {
                settings.defines(List.of(Define.parse(argument.substring(2))));
            } else if (MODE_SWITCHES.containsKey(argument)) {
                settings.mode(SyntaxMode.parse(MODE_SWITCHES.get(argument)));
            } else if (argument.startsWith("-M")
                    && SyntaxMode.of(argument.substring(2)).isPresent()) {
                settings.mode(SyntaxMode.parse(argument.substring(2)));
            } else if (argument.startsWith("-Fi") || argument.startsWith("-I")) {
                settings.includeDirectories(paths(argument.substring(argument.startsWith("-I") ? 2 : 3), root));
            } else if (argument.startsWith("-Fl") || argument.startsWith("-Fo")) {
                for (String path : argument.substring(3).replace("\"", "").split(";", -1)) {
                    List<Path> folder = path.isBlank() && argument.contains(";") ? List.of() : paths(path, root);
                    settings.libraryDirectories(folder)
                            .nearbyDirectories(
                                    FileTrees.startsFrom(root, path.strip()) ? outside(folder, root) : List.of());
                }
            } else if (argument.startsWith("-Fu")) {
                boolean wildcard = argument.endsWith("*");
                for (Path folder : paths(argument.substring(3, argument.length() - (wildcard ? 1 : 0)), root)) {
                    settings.compilerArgs(List.of("-Fu" + folder + (wildcard ? "/*" : "")));
                }
            } else if (!argument.equals("-B")) {
                settings.compilerArgs(List.of(argument));
            }
        }
    }

    private static void include(Path file, Path root, InputRecord inputs, Settings.Builder settings, int depth)
            throws IOException {
        if (!Files.isRegularFile(inputs.file(file)) || Files.size(file) > 1 << 20 || depth >= NESTING_LIMIT) {
            throw new BuildException("<compilerArgs> names the option file " + file + ", which is missing, larger than"
                    + " 1 MB, or more than " + NESTING_LIMIT + " option files deep.");
        }
        List<String> lines =
                Text.decode(Files.readAllBytes(file)).lines().map(String::strip).toList();
        if (lines.stream().anyMatch(line -> line.matches("(?i)#(IFN?DEF|DEFINE|UNDEF|INCLUDE|SECTION|CFGDIR)\\b.*"))) {
            settings.compilerArgs(List.of("@" + file));
        } else {
            interpret(
                    lines.stream().filter(line -> line.matches("[-@].+")).toList(), root, inputs, settings, depth + 1);
        }
    }

    private static void refuseIfOurs(String argument) {
        String problem;
        if (!argument.matches("[-@]\\P{Cntrl}+")) {
            problem = "Each argument is one option of the compiler, and starts with '-'.";
        } else if (argument.matches("-(FU|FE|o|Fe).*")) {
            problem = "The build decides where output goes: target/units and target/bin.";
        } else if (argument.matches("-[TP].*")) {
            problem = "Choose the target with -Dfpc.target=<cpu>-<os>, so that dependencies are built for it too.";
        } else {
            return;
        }
        throw new BuildException("<compilerArgs> holds '" + argument + "'. " + problem);
    }

    private static List<Path> paths(String list, Path root) {
        try {
            return Stream.of(list.replace("\"", "").replace('\\', '/').split(";", -1))
                    .filter(path -> !path.isBlank() || !list.contains(";"))
                    .map(path -> root.resolve(path.strip()).normalize())
                    .toList();
        } catch (InvalidPathException e) {
            throw new BuildException("<compilerArgs> holds a path that is not valid here: " + list, e);
        }
    }

    private static List<Path> outside(List<Path> folders, Path root) {
        return folders.stream().filter(folder -> !folder.startsWith(root)).toList();
    }
}
