package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.ledger.MadeFolder;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@code .l} file for plex or a {@code .y} file for pyacc. */
record Grammar(Path file, String text) {
    /** Both tools drop the rest of a longer line without a word. */
    private static final int LONGEST_LINE = 255;

    private static final Pattern HEADING = Pattern.compile(
            "(?im)^[ \\t]*+(%\\{)?[ \\t]*+(\\{[^}\\n]*+}[ \\t]*+)*+(unit|program|library)[ \\t]+[\\w.]++[ \\t]*+[;(]");
    private static final Pattern ERROR = Pattern.compile("(?m)^(\\d+): .*\\R( *)\\^\\R\\s*\\d+: (.*)");

    static boolean isGrammar(String fileName) {
        String extension = FileTrees.extension(fileName);
        return extension.equals(".l") || extension.equals(".y");
    }

    /** The text has one character for each byte. */
    static Grammar read(Path file) throws IOException {
        List<String> lines = new String(SourceText.of(SourceText.readRaw(file)).bytes(), ISO_8859_1)
                .lines()
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > LONGEST_LINE) {
                throw new BuildException(file + ":[" + (i + 1) + "] The line is longer than the " + LONGEST_LINE
                        + " bytes that plex and pyacc read. Break it.");
            }
        }
        return new Grammar(file, String.join("\n", lines) + "\n");
    }

    /** A whole unit or program is a {@code .pas}, and anything else an include. */
    String outputName() {
        return UnitName.ofFile(file) + (HEADING.matcher(text).find() ? ".pas" : ".inc");
    }

    /**
     * The Pascal, which is made in {@code work} unless it is there already.
     *
     * @param skeletonFolders where the tool's code skeleton may be, if there is none beside the grammar
     */
    Path translate(FpcCompiler compiler, List<Path> skeletonFolders, Path work, InputRecord read, BuildLog log)
            throws IOException {
        boolean lexer = FileTrees.extension(FileTrees.name(file)).equals(".l");
        String name = lexer ? "plex" : "pyacc";
        Path tool = compiler.tool(name, "fp-utils");
        Optional<Path> skeleton = Stream.concat(Stream.of(FileTrees.parent(file)), skeletonFolders.stream())
                .map(folder -> folder.resolve(lexer ? "yylex.cod" : "yyparse.cod"))
                .filter(Files::isRegularFile)
                .findFirst();
        skeleton.filter(found -> FileTrees.parent(found).equals(file.getParent()))
                .ifPresent(read::file);
        Digest inputs = Digest.ofParts(text, Checksum.ofFile(tool), skeleton.map(Checksum::ofFile));
        new MadeFolder(work).update(inputs, folder -> {
            log.info("Running " + name + " on " + FileTrees.name(file));
            // The tools look in their working folder first. Debian's do not find their own skeletons otherwise.
            if (skeleton.isPresent()) {
                Files.copy(skeleton.get(), folder.resolve(FileTrees.name(skeleton.get())));
            }
            FileWrites.writeString(folder.resolve("grammar.in"), text, ISO_8859_1);
            ChildProcess.Outcome outcome =
                    ChildProcess.run(List.of(tool.toString(), "grammar.in", "grammar.pas"), folder);
            if (outcome.exitCode() != 0
                    || outcome.output().contains("FATAL")
                    || !Files.exists(folder.resolve("grammar.pas"))) {
                throw failure(name, outcome.output());
            }
            outcome.output()
                    .lines()
                    .filter(line -> line.matches("\\d+ .*(conflicts|never reduced).*"))
                    .forEach(line -> log.warn(file + ": " + line));
        });
        return work.resolve("grammar.pas");
    }

    private BuildException failure(String tool, String output) {
        String errors = ERROR.matcher(output)
                .results()
                .map(error -> new Diagnostic.Position(file, Integer.parseInt(error.group(1)), 0) + " " + error.group(3))
                .collect(Collectors.joining("\n"));
        return new BuildException(tool + " could not translate " + file
                + ". If it is not a grammar, add it to <excludes>.\n" + (errors.isEmpty() ? output.strip() : errors));
    }
}
