package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.Host;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The encodings in which the compiler and other programs read and print. Windows has two, and neither is UTF-8 by default. */
public final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** What the compiler takes a path in a source or an option file to be in, and what it records paths in. */
    public static final Charset OF_PATHS =
            Host.isWindows() ? Charset.forName(System.getProperty("sun.jnu.encoding")) : UTF_8;

    /** What a file that is not valid UTF-8 was most likely saved in. */
    static final Charset LEGACY = OF_PATHS.equals(UTF_8) ? WESTERN : OF_PATHS;

    private CodePages() {}

    /** Whether the compiler can be given a text in a file, and prints it back unchanged. */
    public static boolean canSpell(String text) {
        // In the East Asian pages, a letter's second byte can be a backslash or a brace.
        return NativeText.isAscii(text)
                || OF_PATHS.equals(UTF_8)
                || (OF_PATHS.newEncoder().maxBytesPerChar() == 1
                        && canOpen(text)
                        && Console.PAGE.newEncoder().canEncode(text));
    }

    /** Whether the compiler can open a path that it is given as an argument. */
    public static boolean canOpen(String path) {
        return NativeText.isAscii(path) || OF_PATHS.newEncoder().canEncode(path);
    }

    /** What the compiler or another tool has printed. */
    public static String ofTool(byte[] bytes) {
        String text = Text.decode(bytes);
        return Host.isWindows() && !NativeText.isAscii(text) ? new String(bytes, Console.PAGE) : text;
    }

    /** What a test has printed. The generated runner prints UTF-8, and any other program on Windows prints as a tool does. */
    public static String ofTest(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        if (!Host.isWindows() || NativeText.isAscii(text)) {
            return text;
        }
        if (!Arrays.equals(text.getBytes(UTF_8), bytes)) {
            return ofTool(bytes);
        }
        // A literal in a UTF-8 source without $codepage passes for ANSI text, and so has been encoded twice.
        return Pattern.compile("[^\\x00-\\x7F]+")
                .matcher(text)
                .replaceAll(run -> Matcher.quoteReplacement(decodedAgain(run.group())));
    }

    /** The file that a tool means by a path that it has printed. The console's page may have lacked some of its letters. */
    public static Path printedPath(String printed) {
        if (!Host.isWindows()) {
            return Path.of(printed);
        }
        Path written = Path.of(printed.replace('?', '_'));
        if (Files.exists(written) || written.getRoot() == null) {
            return written;
        }
        Path found = written.getRoot();
        for (int i = 0; i < written.getNameCount(); i++) {
            String step = written.getName(i).toString();
            found = found.resolve(
                    Files.exists(found.resolve(step))
                            ? step
                            : FileTrees.readableNames(found).stream()
                                    .filter(name -> isPrintedAs(name, step))
                                    .findFirst()
                                    .orElse(step));
        }
        return found;
    }

    private static boolean isPrintedAs(String name, String printed) {
        return name.length() == printed.length()
                && IntStream.range(0, name.length())
                        .allMatch(i -> name.regionMatches(true, i, printed, i, 1)
                                || (name.charAt(i) > 0x7F
                                        && !Console.PAGE.newEncoder().canEncode(name.charAt(i))));
    }

    private static String decodedAgain(String letters) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // Windows gives a byte that its page leaves out the control character of that number.
        letters.codePoints()
                .forEachOrdered(letter -> bytes.writeBytes(
                        letter < 0xA0
                                ? new byte[] {(byte) letter}
                                : Character.toString(letter).getBytes(OF_PATHS)));
        String again = bytes.toString(UTF_8);
        return again.contains("\uFFFD") || again.contains("?") ? letters : again;
    }

    /** The page of the console that Windows gives a child process. Java cannot tell it, so it is asked for, once a letter needs it. */
    private static final class Console {
        static final Charset PAGE = ask();

        private static Charset ask() {
            try (InputStream said = new ProcessBuilder("chcp.com")
                    .redirectErrorStream(true)
                    .start()
                    .getInputStream()) {
                String number = new String(said.readAllBytes(), ISO_8859_1).replaceAll("\\D", "");
                return Stream.of(number.equals("65001") ? "UTF-8" : "ms" + number, "cp" + number)
                        .filter(Charset::isSupported)
                        .map(Charset::forName)
                        .findFirst()
                        .orElse(OF_PATHS);
            } catch (IOException e) {
                return OF_PATHS;
            }
        }
    }
}
