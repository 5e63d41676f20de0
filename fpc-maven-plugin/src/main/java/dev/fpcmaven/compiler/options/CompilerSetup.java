package dev.fpcmaven.compiler.options;

import dev.fpcmaven.compiler.CompilerMessages;
import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.compiler.MissingToolchainPart;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.binary.ObjectCode;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the compiler makes of its options and its configuration files, learnt by compiling a small unit verbosely.
 *
 * @param symbols the upper-case conditional symbols, each with its value or the empty string
 * @param unitFolders where it looks for installed units, in its order
 * @param files the compiler's own programs and the configuration files that it read
 * @param configuration the upper-case text of those configuration files
 * @param identity changes when the content of any of those files does
 * @param debugInfo whether output records the folder that it was compiled in
 * @param checks those of the switches R, Q, I, S and C that are on
 */
public record CompilerSetup(
        Map<String, String> symbols,
        List<Path> unitFolders,
        List<Path> includeFolders,
        List<Path> libraryFolders,
        CompilerMessages messages,
        List<HashedFile> files,
        String configuration,
        ContentHash identity,
        boolean debugInfo,
        Set<String> checks) {
    private static final String CHECK = "FPC_MAVEN_IFOPT_";
    private static final Pattern NUMBERED =
            Pattern.compile("\\((1000|1004|1005|1006|3101|3102|3103|11026|11030)\\) (.*)");
    private static final Pattern PATH = Pattern.compile("(?:[A-Za-z]:)?[\\\\/].*");
    /** In every language, the symbol is the first word in capitals. */
    private static final Pattern SYMBOL = Pattern.compile("(?<!\\S)[A-Z_][A-Z0-9_]*(?!\\S)");

    private static final Pattern NUMBER = Pattern.compile("(?<!\\S)\\d+(?!\\S)");
    private static final Pattern ENGLISH_VALUE = Pattern.compile("Macro \\w+ set to (.*)");

    public static CompilerSetup probe(Toolset toolset, List<String> arguments) throws IOException {
        KnownCompilers.refuseIfTooOld(toolset.compiler());
        try (ScratchFolder temporary = ScratchFolder.create()) {
            Path folder = temporary.path();
            FileWrites.writeString(
                    folder.resolve("probe.pas"),
                    Stream.of("R", "Q", "I", "S", "C")
                                    .map(letter -> "{$ifopt " + letter + "+}{$define " + CHECK + letter + "}{$endif}")
                                    .collect(Collectors.joining())
                            + "unit probe; interface implementation procedure p; begin end; end.");
            List<String> command = new ArrayList<>(List.of(toolset.executable().toString(), "-vq"));
            command.addAll(toolset.locations());
            // Left out are options that write a file of the user's, and the modes that have no units.
            command.addAll(OptionPaths.passable(
                    arguments.stream()
                            .filter(option -> !option.matches("-(FW|OW|Fw|Ow).*|-M(?i:iso|extendedpascal)"))
                            .toList(),
                    folder));
            List<String> options = List.copyOf(command);
            command.addAll(List.of("-l-", "-v0", "-veutcq", "-FU.", "probe.pas"));
            ChildProcess.Outcome outcome = ChildProcess.run(command, folder);
            if (outcome.exitCode() != 0) {
                throw ScratchFolder.lacksRoom()
                        ? new BuildException(ScratchFolder.noRoom())
                        : failure(toolset, outcome.output());
            }
            Path object = folder.resolve("probe.o");
            boolean debugInfo = Files.exists(object) && ObjectCode.namesFolder(LargeFile.read(object), folder);
            CompilerMessages messages = isEnglish(outcome.output(), arguments)
                    ? CompilerMessages.ENGLISH
                    : CompilerMessages.learn(options, folder);
            return parse(toolset, outcome.output(), folder, messages, debugInfo);
        }
    }

    /** Whether defining the symbol can change which options the configuration files give. */
    public boolean reactsTo(Define define) {
        return configuration.contains(define.name().toUpperCase(Locale.ROOT));
    }

    /** Whether a line of output is only a configuration file's greeting, as Debian's has for the define DEBUG. */
    public boolean announces(String line) {
        return configuration.contains("#WRITE " + line.toUpperCase(Locale.ROOT));
    }

    private static CompilerSetup parse(
            Toolset toolset, String output, Path folder, CompilerMessages messages, boolean debugInfo)
            throws IOException {
        Map<String, String> symbols = new TreeMap<>();
        Set<Path> unitFolders = new LinkedHashSet<>();
        Set<Path> includeFolders = new LinkedHashSet<>();
        Set<Path> libraryFolders = new LinkedHashSet<>();
        Set<Path> programs = new LinkedHashSet<>(List.of(toolset.executable()));
        Set<Path> configurationFiles = new LinkedHashSet<>();
        Matcher line = NUMBERED.matcher(output);
        while (line.find()) {
            String text = line.group(2).strip();
            Matcher word = SYMBOL.matcher(text);
            String symbol = word.find()
                    ? word.group()
                    : text.substring(text.lastIndexOf(' ') + 1).toUpperCase(Locale.ROOT);
            switch (line.group(1)) {
                case "3101" -> symbols.put(symbol, "");
                case "3102" -> symbols.remove(symbol);
                case "3103" -> symbols.put(symbol, valueIn(text));
                case "1006" -> pathIn(text, folder).ifPresent(libraryFolders::add);
                case "1000" -> pathIn(text, folder).ifPresent(programs::add);
                case "1004" -> pathIn(text, folder).ifPresent(unitFolders::add);
                case "1005" -> pathIn(text, folder).ifPresent(includeFolders::add);
                default -> pathIn(text, folder).filter(Files::isRegularFile).ifPresent(configurationFiles::add);
            }
        }
        Set<String> checks = symbols.keySet().stream()
                .filter(name -> name.startsWith(CHECK))
                .map(name -> name.substring(CHECK.length()))
                .collect(Collectors.toSet());
        symbols.keySet().removeIf(name -> name.startsWith(CHECK));
        StringBuilder configuration = new StringBuilder();
        for (Path file : configurationFiles) {
            configuration.append(Text.decode(Files.readAllBytes(file)));
        }
        List<HashedFile> files = Stream.concat(programs.stream(), configurationFiles.stream())
                .map(HashedFile::of)
                .toList();
        ContentHash answers = ContentHash.ofText(toolset.compiler().version() + " " + toolset.target() + " " + symbols);
        return new CompilerSetup(
                symbols,
                List.copyOf(unitFolders),
                List.copyOf(includeFolders),
                List.copyOf(libraryFolders),
                messages,
                files,
                configuration.toString().toUpperCase(Locale.ROOT),
                ContentHash.ofAll(List.of(answers, HashedFile.hashOf(files))),
                debugInfo,
                checks);
    }

    /** The first lines are in English even so, because they come before the options are read. */
    private static boolean isEnglish(String output, List<String> arguments) {
        return arguments.stream().noneMatch(option -> option.startsWith("-Fr"))
                && output.lastIndexOf("(3101)") == output.lastIndexOf("(3101) Macro defined");
    }

    /** A translation may go on after the value, so there only a number can be told. */
    private static String valueIn(String text) {
        Matcher english = ENGLISH_VALUE.matcher(text);
        Matcher number = NUMBER.matcher(text);
        return english.matches() ? english.group(1) : number.find() ? number.group() : "";
    }

    private static Optional<Path> pathIn(String text, Path probeFolder) {
        Matcher path = PATH.matcher(text);
        return path.find() && !text.contains(" ./")
                ? Optional.of(CodePages.printedPath(path.group()).normalize())
                        .filter(found -> !found.startsWith(probeFolder))
                : Optional.empty();
    }

    private static BuildException failure(Toolset toolset, String output) {
        FpcCompiler compiler = toolset.compiler();
        String said = output.lines()
                .filter(line -> line.contains("Error: ") || line.contains("Fatal: "))
                .findFirst()
                .orElse(output.strip().lines().reduce("nothing", (first, last) -> last))
                .replaceFirst(".*?(Error|Fatal): (\\(\\d+\\) )?", "");
        String name = "Free Pascal " + compiler.version() + " (" + compiler.executable() + ")";
        if (output.contains("(10022)")) {
            return new MissingToolchainPart(
                    MissingToolchainPart.Part.RUNTIME_LIBRARY,
                    name + " has no run-time library for " + toolset.target() + ": no system.ppu of"
                            + " that version and target is on its unit path.\nInstall or build the RTL for the target, then add"
                            + " its folder to fpc.cfg or name it with -Dfpc.rtlDirectory.");
        }
        // A compiler that is started without fpc objects to another processor's system before it does to the processor.
        boolean otherProcessor = said.endsWith("-T" + toolset.target().os())
                && !toolset.target().cpu().equals(compiler.host().cpu())
                && toolset.supplement().compiler().isEmpty();
        if (otherProcessor || output.contains("can't be executed") || output.contains("(11059)")) {
            return new MissingToolchainPart(
                    MissingToolchainPart.Part.COMPILER,
                    name + " has no compiler for the processor "
                            + toolset.target().cpu() + ", and so no" + " run-time library for " + toolset.target()
                            + ": " + said
                            + "\nInstall the cross compiler for it.");
        }
        if (output.contains("(9005)")) {
            return new MissingToolchainPart(
                    MissingToolchainPart.Part.BINUTILS,
                    said + "\nInstall the binutils for " + toolset.target()
                            + ", and name their prefix with -Dfpc.binutilsPrefix.");
        }
        return new BuildException(name + " refuses its options for " + toolset.target() + ": " + said
                + "\nLook at <compilerArgs> and fpc.target.");
    }
}
