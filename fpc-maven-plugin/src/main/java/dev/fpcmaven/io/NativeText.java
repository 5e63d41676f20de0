package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Text that passes between Java and the system: file names, arguments and the environment. Outside a UTF-8 locale, as in
 * a bare container, Java garbles whatever is not ASCII, so such text must go another way or be refused.
 */
public final class NativeText {
    private static final char GARBLED = '\uFFFD';
    private static final String REMEDY = "Run Maven in a UTF-8 locale: set LANG=C.UTF-8, and unset LC_ALL.";
    private static final Charset NAMES = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

    private NativeText() {}

    /** Whether Java can hand a text to the system as it is. */
    public static boolean canPass(String text) {
        // Windows takes UTF-16. Elsewhere Java 17 encodes arguments in its default charset, and later ones as names.
        return isAscii(text)
                || Host.isWindows()
                || (NAMES.newEncoder().canEncode(text)
                        && Charset.defaultCharset().newEncoder().canEncode(text));
    }

    /** Refuses a text that Java would garble on its way out. {@code what} is its role, for the message. */
    public static String requirePassable(String text, String what) {
        if (!canPass(requireIntact(text, what))) {
            throw new BuildException(
                    what + " '" + text + "' has letters that Java cannot pass on in this locale. " + REMEDY);
        }
        return text;
    }

    /** Refuses a text that Java has garbled on its way in. */
    public static String requireIntact(String text, String what) {
        if (text.indexOf(GARBLED) >= 0) {
            throw new BuildException(what + " '" + text + "' has letters that Java could not read in this locale. "
                    + (NAMES.equals(UTF_8) ? "They are not UTF-8. Write them in UTF-8." : REMEDY));
        }
        return text;
    }

    public static Path requireIntact(Path file) {
        requireIntact(file.toString(), "The file name");
        return file;
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    /**
     * The environment as it is now, with the values that Java has garbled read again where the system lets us. The system has
     * them as they were when the JVM started, and a daemon may have changed them since.
     */
    public static Map<String, String> environment() {
        Map<String, String> given = Map.copyOf(System.getenv());
        if (Host.isWindows()) {
            Map<String, String> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            inAnyCase.putAll(given);
            return inAnyCase;
        }
        if (given.values().stream().allMatch(NativeText::isAscii)) {
            return given;
        }
        try {
            Map<String, String> mended = new HashMap<>(given);
            for (String entry :
                    Files.readString(Path.of("/proc/self/environ"), ISO_8859_1).split("\0", -1)) {
                String[] parts = entry.split("=", 2);
                if (parts.length == 2) {
                    byte[] bytes = parts[1].getBytes(ISO_8859_1);
                    mended.replace(parts[0], new String(bytes, NAMES), new String(bytes, UTF_8));
                    mended.replace(parts[0], new String(bytes, Charset.defaultCharset()), new String(bytes, UTF_8));
                }
            }
            return mended;
        } catch (IOException e) {
            return given;
        }
    }
}
