package dev.fpcmaven.compiler.options;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns settings into options, and the options that users write into the settings that the build must know of. */
public final class CompilerArguments {
    private static final Map<String, String> MODE_SWITCHES = Map.of("-Sd", "delphi", "-S2", "objfpc", "-So", "tp");

    private CompilerArguments() {}

    /** Every option that decides what the compiler makes of a source. */
    public static List<String> of(Toolset toolset, Settings settings) {
        return Stream.concat(toolset.arguments().stream(), of(settings).stream())
                .toList();
    }

    /** Those of them that are a module's own. */
    public static List<String> of(Settings settings) {
        List<String> arguments = new ArrayList<>();
        arguments.add("-M" + settings.effectiveMode());
        // Lazarus's defaults.
        arguments.add(settings.effectiveMode().hasLongStringsByDefault() ? "-Scghi" : "-Scgi");
        arguments.addAll(forDefines(settings.defines()));
        arguments.addAll(settings.compilerArgs());
        return arguments;
    }

    /** Whether the options turn a letter of {@code -S} on. */
    public static boolean hasSyntaxOption(List<String> options, char letter) {
        return stateOf(options, "-S" + letter).orElse(false);
    }

    /** Whether a switch such as {@code -Sh} or {@code -CR} is on, if the options say. Several letters may share one option. */
    public static Optional<Boolean> stateOf(List<String> options, String name) {
        Pattern form = Pattern.compile(name.substring(0, 2) + (name.startsWith("-S") ? "[a-df-z2+-]*" : "[roitR+-]*")
                + name.charAt(2) + "(-?).*");
        return options.stream()
                .map(form::matcher)
                .filter(Matcher::matches)
                .reduce((first, last) -> last)
                .map(found -> found.group(1).isEmpty());
    }

    /** The options for defines. A value is a macro only if {@code -Sm} comes before it. */
    public static List<String> forDefines(List<Define> defines) {
        List<String> options = new ArrayList<>();
        for (Define define : defines) {
            if (define.macro() && !options.contains("-Sm")) {
                options.add("-Sm");
            }
            options.add("-d" + define);
        }
        return options;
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
        for (String written : MacOptions.joined(arguments)) {
            String argument = written.strip();
            refuseIfOurs(argument);
            if (argument.startsWith("@")) {
                include(paths(argument.substring(1), root).get(0), root, inputs, settings, depth);
            } else if (argument.matches("-k@[^ ]+")
                    && Files.isRegularFile(paths(argument.substring(3), root).get(0))) {
                // The linker runs in another folder, where the paths in its file would lead nowhere.
                Path file = inputs.file(paths(argument.substring(3), root).get(0));
                OptionFile.requireReadable(file, depth);
                interpret(
                        Text.decode(Files.readAllBytes(file))
                                .lines()
                                .filter(line -> !line.isBlank())
                                .map(line -> "-k" + line.strip().replace('\t', ' '))
                                .toList(),
                        root,
                        inputs,
                        settings,
                        depth + 1);
            } else if (argument.startsWith("-d")) {
                Define define = Define.parse(argument.substring(2));
                boolean macrosOn = hasSyntaxOption(settings.build().compilerArgs(), 'm');
                settings.defines(List.of(macrosOn ? define : define.forConditionsOnly()));
            } else if (MODE_SWITCHES.containsKey(argument)) {
                changeMode(SyntaxMode.parse(MODE_SWITCHES.get(argument)), settings);
            } else if (argument.startsWith("-M")
                    && SyntaxMode.of(argument.substring(2)).isPresent()) {
                changeMode(SyntaxMode.parse(argument.substring(2)), settings);
            } else if (argument.startsWith("-Fi") || argument.startsWith("-I")) {
                // Include folders are searched at any depth, so a wildcard adds nothing.
                settings.includeDirectories(paths(
                        argument.substring(argument.startsWith("-I") ? 2 : 3).replaceAll("\\*(?=;|$)", ""), root));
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
                    if (folder.toString().contains(";") || !CodePages.canOpen(folder.toString())) {
                        throw new BuildException(
                                "<compilerArgs> holds '" + argument + "', and the compiler cannot be given the path "
                                        + folder + ". Name that folder in <sourceDirectories> instead.");
                    }
                    settings.compilerArgs(List.of("-Fu" + folder + (wildcard ? "/*" : "")));
                }
            } else if (!argument.equals("-B")) {
                settings.compilerArgs(List.of(argument));
            }
        }
    }

    /** A mode resets what earlier options said of the syntax, so after one of those it must also keep its place. */
    private static void changeMode(SyntaxMode mode, Settings.Builder settings) {
        if (settings.mode(mode).build().compilerArgs().stream()
                .anyMatch(earlier -> earlier.matches("-(M.*|S[a-df-z2+-]*[hi].*|CP.*)"))) {
            settings.compilerArgs(List.of("-M" + mode));
        }
    }

    private static void include(Path file, Path root, InputRecord inputs, Settings.Builder settings, int depth)
            throws IOException {
        OptionFile.requireReadable(inputs.file(file), depth);
        List<String> lines = OptionFile.lines(file);
        if (OptionFile.dependsOnTarget(lines)) {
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
            NativeText.requirePassable(list, "The path");
            throw new BuildException("<compilerArgs> holds a path that is not valid here: " + list, e);
        }
    }

    private static List<Path> outside(List<Path> folders, Path root) {
        return folders.stream().filter(folder -> !folder.startsWith(root)).toList();
    }

    /** The comma- or semicolon-separated values of an option such as {@code -Fa}. */
    public static List<String> valuesOf(List<String> arguments, String option) {
        return arguments.stream()
                .filter(argument -> argument.startsWith(option))
                .flatMap(argument ->
                        Stream.of(argument.substring(option.length()).split("[,;]", -1)))
                .toList();
    }
}
