package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolders;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.ScannedScript;
import dev.fpcmaven.source.SourceFile;
import dev.fpcmaven.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code .rc} file, which is compiled here because the compiler would want {@code windres}. fpcres reads no UTF-16
 * and no Windows paths, so it is given copies of the files, which name each other plainly. It can reach no others.
 */
public record ResourceScript(ScannedScript script) {
    /** An include, or a resource's name, type and flags; then a file. */
    private static final Pattern NAMES_A_FILE = Pattern.compile(
            "(?m)^([ \\t]*+(?:(#[ \\t]*+include[ \\t]*+)|[\\w\"]++(?:[ \\t]++[\\w\"]++(?=[ \\t]++[^\\s/])){1,5}[ \\t]++))"
                    + "(?:\"([^\"\\r\\n]++)\"|<([^<>\\s]++)>|([\\w.][^\\s,]*+))");

    /** What an asset puts into the unit folder: its file, or what a resource script compiles to. */
    public static byte[] contentOf(Asset asset, FpcCompiler compiler) throws IOException {
        return asset.script().isPresent()
                ? new ResourceScript(asset.script().get()).compile(compiler)
                : asset.files().get(0).reread();
    }

    private byte[] compile(FpcCompiler compiler) throws IOException {
        SourceFile main = script.texts().get(0);
        Path scratch = ScratchFolders.create();
        try {
            stage(scratch);
            String fpcres = compiler.tool("fpcres", "fp-compiler").toString();
            ChildProcess.Outcome outcome =
                    ChildProcess.run(List.of(fpcres, textCopy(main), "-of", "res", "-o", "fpc-script.res"), scratch);
            if (outcome.exitCode() != 0 || !Files.exists(scratch.resolve("fpc-script.res"))) {
                String said = outcome.output().strip();
                for (SourceFile file : script.files()) {
                    String name = FileTrees.name(file.path());
                    said = said.replace(textCopy(file), name).replace(dataCopy(file), name);
                }
                throw new BuildException(main.path() + " did not compile. fpcres said: " + said);
            }
            return Files.readAllBytes(scratch.resolve("fpc-script.res"));
        } finally {
            FileTrees.delete(scratch);
        }
    }

    private void stage(Path scratch) throws IOException {
        for (SourceFile text : script.texts()) {
            Files.write(scratch.resolve(textCopy(text)), rewritten(text));
            for (Map.Entry<String, SourceFile> named : namedBy(text).entrySet()) {
                Files.write(
                        scratch.resolve(dataCopy(named.getValue())),
                        named.getValue().reread());
                // Also under its own name, for a script that names it through a macro.
                if (FileTrees.staysInside(named.getKey())) {
                    FileTrees.writeAtomically(
                            scratch.resolve(named.getKey()), named.getValue().reread());
                }
            }
        }
    }

    private byte[] rewritten(SourceFile file) throws IOException {
        String text = new String(SourceText.of(file.reread()).bytes(), ISO_8859_1);
        return NAMES_A_FILE
                .matcher(text)
                .replaceAll(line -> {
                    String written = line.group(line.group(3) != null ? 3 : line.group(4) != null ? 4 : 5);
                    SourceFile named =
                            namedBy(file).get(ScannedScript.normal(Text.decode(written.getBytes(ISO_8859_1))));
                    return Matcher.quoteReplacement(
                            named == null
                                    ? line.group()
                                    : line.group(1)
                                            + '"'
                                            + (line.group(2) != null ? textCopy(named) : dataCopy(named))
                                            + '"');
                })
                .getBytes(ISO_8859_1);
    }

    private Map<String, SourceFile> namedBy(SourceFile text) {
        return script.named().getOrDefault(text.path(), Map.of());
    }

    private String textCopy(SourceFile file) {
        return "fpc-text" + script.files().indexOf(file) + ".rc";
    }

    private String dataCopy(SourceFile file) {
        return "fpc-data" + script.files().indexOf(file) + ".bin";
    }
}
