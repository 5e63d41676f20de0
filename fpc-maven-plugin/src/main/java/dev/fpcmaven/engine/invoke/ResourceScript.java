package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolders;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.SourceFile;
import dev.fpcmaven.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@code .rc} file, which is compiled here because the compiler would want {@code windres}. fpcres reads no UTF-16
 * and no Windows paths, so it is given copies of the files, which name each other plainly.
 *
 * @param files the script, then the files that it names
 */
public record ResourceScript(List<SourceFile> files) {
    private static final Set<String> TEXT = Set.of(".rc", ".h", ".rh", ".inc");
    /** An include, or a resource's name, type and flags; then a file. */
    private static final Pattern NAMES_A_FILE = Pattern.compile(
            "(?m)^([ \\t]*+(?:#[ \\t]*+include[ \\t]*+|[\\w\"]++(?:[ \\t]++[\\w\"]++(?=[ \\t]++[^\\s/])){1,5}[ \\t]++))(?:\"([^\"\\r\\n]++)\"|([\\w.][^\\s,]*+))");

    /** What an asset puts into the unit folder: its file, or what a resource script compiles to. */
    public static byte[] contentOf(Asset asset, FpcCompiler compiler) throws IOException {
        return asset.isScript()
                ? new ResourceScript(asset.files()).compile(compiler)
                : asset.files().get(0).reread();
    }

    private byte[] compile(FpcCompiler compiler) throws IOException {
        Path script = files.get(0).path();
        Path scratch = ScratchFolders.create();
        try {
            for (int i = 0; i < files.size(); i++) {
                SourceFile file = files.get(i);
                boolean text = TEXT.contains(FileTrees.extension(FileTrees.name(file.path())));
                Files.write(scratch.resolve(copyOf(i)), text ? rewritten(file) : file.reread());
            }
            String fpcres = compiler.tool("fpcres", "fp-compiler").toString();
            ChildProcess.Outcome outcome = ChildProcess.run(
                    List.of(
                            fpcres,
                            copyOf(0),
                            "-of",
                            "res",
                            "-I",
                            FileTrees.parent(script).toString(),
                            "-o",
                            "script.res"),
                    scratch);
            if (outcome.exitCode() != 0 || !Files.exists(scratch.resolve("script.res"))) {
                String said = outcome.output().strip();
                for (int i = 0; i < files.size(); i++) {
                    said = said.replace(copyOf(i), FileTrees.name(files.get(i).path()));
                }
                throw new BuildException(script + " did not compile. fpcres said: " + said);
            }
            return Files.readAllBytes(scratch.resolve("script.res"));
        } finally {
            FileTrees.delete(scratch);
        }
    }

    private byte[] rewritten(SourceFile file) throws IOException {
        String text = new String(SourceText.of(file.reread()).bytes(), ISO_8859_1);
        return NAMES_A_FILE
                .matcher(text)
                .replaceAll(line -> {
                    String written = Objects.requireNonNullElse(line.group(2), line.group(3));
                    OptionalInt named =
                            find(Text.decode(written.getBytes(ISO_8859_1)).replaceAll("\\\\+", "/"), file.path());
                    return Matcher.quoteReplacement(
                            named.isEmpty() ? line.group() : line.group(1) + '"' + copyOf(named.getAsInt()) + '"');
                })
                .getBytes(ISO_8859_1);
    }

    /** The file at this path from its user or from the script, in any letter case. */
    private OptionalInt find(String name, Path user) {
        if (name.matches("(?s).*[\\p{Cntrl}*?<>|\"].*")) {
            return OptionalInt.empty();
        }
        return Stream.of(user, files.get(0).path())
                .map(from -> from.resolveSibling(name).normalize().toString())
                .flatMapToInt(path -> IntStream.range(0, files.size())
                        .filter(i -> files.get(i).path().toString().equalsIgnoreCase(path)))
                .findFirst();
    }

    private String copyOf(int index) {
        return "file" + index
                + FileTrees.extension(FileTrees.name(files.get(index).path())).replaceAll("[^.\\w]", "_");
    }
}
