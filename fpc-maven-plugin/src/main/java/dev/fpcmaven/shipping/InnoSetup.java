package dev.fpcmaven.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code [Files]} section of an Inno Setup script. */
public final class InnoSetup {
    /** What Windows forbids in a name, and the start of the preprocessor's inline directives, which has no escape. */
    private static final Pattern UNUSABLE = Pattern.compile("[\"*?<>|:\\\\\\p{Cntrl}]|\\{#");

    private InnoSetup() {}

    /** Installs each of these staged files at the same path under the application's folder. */
    public static byte[] filesSection(Collection<String> paths) {
        // Without the byte-order mark, Inno Setup before 6.3 reads the script in the system's code page.
        StringBuilder script = new StringBuilder("\uFEFF[Files]\r\n");
        Map<String, String> byLowerCase = new HashMap<>();
        for (String path : paths) {
            Matcher unusable = UNUSABLE.matcher(path);
            if (unusable.find()) {
                throw new BuildException("Inno Setup cannot install " + path + ", as its name holds '"
                        + unusable.group() + "'. Rename it.");
            }
            String twin = byLowerCase.put(path.toLowerCase(Locale.ROOT), path);
            if (twin != null) {
                throw new BuildException(twin + " and " + path + " are one file on Windows. Rename one of them.");
            }
            String source = path.replace('/', '\\');
            String folder = ("\\" + source).substring(0, source.lastIndexOf('\\') + 1);
            // Constants are expanded in DestDir, and not in Source.
            script.append("Source: \"")
                    .append(source)
                    .append("\"; DestDir: \"{app}")
                    .append(folder.replace("{", "{{"))
                    .append("\"; Flags: ignoreversion\r\n");
        }
        return script.toString().getBytes(UTF_8);
    }
}
