package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.rc.ScannedScript;
import dev.fpcmaven.source.tree.SourceFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compiles a {@code .rc} file with fpcres, because the compiler would want {@code windres}. fpcres is given the
 * preprocessed text and copies of the files that it names, and can reach no others.
 *
 * <p>It keeps no text outside Latin-1. So each such character of a UTF-16 string is given to it as a stand-in, and is put
 * into its output afterwards. To find the places, the script is compiled once with a question mark for each, and then
 * with each digit of the character's number in turn.
 */
final class ResourceCompiler {
    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private static final Pattern LINE = Pattern.compile("#MAIN\\.RC\\((\\d+):\\d+\\)");

    private final ScannedScript script;
    private final FpcCompiler compiler;
    private final Map<Character, Integer> numbers = new LinkedHashMap<>();

    ResourceCompiler(ScannedScript script, FpcCompiler compiler) {
        this.script = script;
        this.compiler = compiler;
    }

    /** A large result is kept in the given file. */
    Content compile(Path keep) throws IOException {
        try (ScratchFolder temporary = ScratchFolder.create()) {
            Path scratch = temporary.path();
            for (SourceFile file : script.files()) {
                file.content().copyTo(scratch.resolve(copyOf(file)));
            }
            Path output = run(scratch, "script.res", number -> '?');
            LargeFile result = LargeFile.edit(output);
            Map<Integer, Integer> places = new HashMap<>();
            for (int weight = 1;
                    !numbers.isEmpty() && (weight == 1 || weight < numbers.size());
                    weight *= DIGITS.length()) {
                int divisor = weight;
                ByteBuffer plain = result.bytes();
                ByteBuffer marked = LargeFile.read(run(
                                scratch, divisor + ".res", number -> DIGITS.charAt(number / divisor % DIGITS.length())))
                        .bytes();
                for (int at = 0; at < plain.limit(); at++) {
                    if (plain.get(at) != marked.get(at)) {
                        places.merge(at, divisor * DIGITS.indexOf(marked.get(at)), Integer::sum);
                    }
                }
            }
            List<Character> characters = List.copyOf(numbers.keySet());
            places.forEach((at, number) ->
                    result.bytes().order(ByteOrder.LITTLE_ENDIAN).putChar(at, characters.get(number)));
            if (!LargeFile.isLarge(Files.size(output))) {
                return result.content(false);
            }
            result.content(false).copyTo(keep);
            return Content.of(keep);
        }
    }

    private Path run(Path scratch, String output, IntFunction<Character> standIn) throws IOException {
        FileWrites.writeString(scratch.resolve("script.rc"), text(standIn), ISO_8859_1);
        String fpcres = compiler.tool("fpcres", "fp-compiler").toString();
        ChildProcess.Outcome outcome =
                ChildProcess.run(List.of(fpcres, "script.rc", "-of", "res", "-o", output), scratch);
        if (outcome.exitCode() != 0 || !Files.exists(scratch.resolve(output))) {
            throw new BuildException(script.files().get(0).path() + " did not compile. fpcres said: "
                    + inUsersTerms(outcome.output().strip()));
        }
        return scratch.resolve(output);
    }

    private String text(IntFunction<Character> standIn) {
        StringBuilder text = new StringBuilder();
        // The strings of these two kinds of resource are UTF-16 even without an L.
        boolean wide = false;
        int depth = 0;
        for (ScannedScript.Line line : script.lines()) {
            for (ScannedScript.Token token : line.tokens()) {
                if (token instanceof ScannedScript.Code code) {
                    String word = code.text().toUpperCase(Locale.ROOT);
                    boolean closes = word.equals("END") || word.equals("}");
                    depth += word.equals("BEGIN") || word.equals("{") ? 1 : closes ? -1 : 0;
                    wide = depth == 0
                            ? !closes && (wide || word.equals("VERSIONINFO") || word.equals("STRINGTABLE"))
                            : wide;
                    text.append(new String(code.text().getBytes(UTF_8), ISO_8859_1));
                } else if (token instanceof ScannedScript.Data data) {
                    text.append('"').append(copyOf(data.file())).append('"');
                } else if (token instanceof ScannedScript.Quoted string) {
                    text.append(string.prefixed() ? "L\"" : "\"")
                            .append(
                                    wide || string.prefixed()
                                            ? standIns(string.text(), standIn)
                                            : new String(string.text().getBytes(string.charset()), ISO_8859_1))
                            .append('"');
                }
                text.append(' ');
            }
            text.append('\n');
        }
        return text.toString();
    }

    private String standIns(String text, IntFunction<Character> standIn) {
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            ascii.append(c < 0x80 ? c : standIn.apply(numbers.computeIfAbsent(c, key -> numbers.size())));
        }
        return ascii.toString();
    }

    private String inUsersTerms(String said) {
        String text = LINE.matcher(said).replaceAll(place -> {
            ScannedScript.Line line = script.lines()
                    .get(Math.max(
                            0,
                            Math.min(
                                            Integer.parseInt(place.group(1)),
                                            script.lines().size())
                                    - 1));
            return Matcher.quoteReplacement(line.file() + ":[" + line.number() + "]");
        });
        for (SourceFile file : script.files()) {
            text = text.replace(copyOf(file), FileTrees.name(file.path()));
        }
        return text;
    }

    private String copyOf(SourceFile file) {
        return "fpc-data" + script.files().indexOf(file) + ".bin";
    }
}
