package dev.fpcmaven.lazarus.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Generated files that say so, with a checksum. Once a person or the IDE has saved one, it is theirs. */
final class SignedFiles {
    private static final String SIGNATURE =
            "<!-- Written by fpc:lazarus, which replaces it only while it is unchanged: ";

    private SignedFiles() {}

    /** Writes all of these XML files, or none. */
    static void write(Map<Path, byte[]> files, boolean overwrite) throws IOException {
        for (Path file : files.keySet()) {
            if (!overwrite && Files.exists(file) && !isOurs(Text.decode(Files.readAllBytes(file)))) {
                throw new BuildException(
                        file + " was not written by fpc:lazarus, or has been changed since, so it was not replaced."
                                + " Pass -Dfpc.overwrite to replace it.");
            }
        }
        for (Map.Entry<Path, byte[]> file : files.entrySet()) {
            FileTrees.writeIfChanged(
                    file.getKey(), signed(new String(file.getValue(), UTF_8)).getBytes(UTF_8));
        }
    }

    /** Whether a file was written as one of these, even if it has been changed since. */
    static boolean isOne(Path file) throws IOException {
        return SourceText.mentions(file, Pattern.compile(Pattern.quote(SIGNATURE)));
    }

    private static boolean isOurs(String text) {
        String plain = text.replace("\r\n", "\n");
        return plain.contains(SIGNATURE) && plain.equals(signed(plain.substring(0, plain.indexOf(SIGNATURE))));
    }

    private static String signed(String text) {
        return text + SIGNATURE + Checksum.ofText(text) + " -->\n";
    }
}
