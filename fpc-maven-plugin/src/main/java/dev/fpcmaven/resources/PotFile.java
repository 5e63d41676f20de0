package dev.fpcmaven.resources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The catalogue that translators start from, made of the resource strings in the compiler's {@code .rsj} files. */
public final class PotFile {
    private static final Pattern ENTRY = Pattern.compile("\"name\":\"([^\"]*+)\",\"sourcebytes\":\\[([\\d,]*+)]");
    private static final Pattern FORMAT = Pattern.compile("(?i)%(\\d+:)?-?[\\d*]*(\\.[\\d*]+)?[defgmnpsux]");

    private final Map<String, Set<String>> namesByText = new LinkedHashMap<>();

    /** Adds the strings of those of the files that are {@code .rsj} files. */
    public void add(Collection<HashedFile> files, BuildLog log) throws IOException {
        for (HashedFile file :
                files.stream().sorted(Comparator.comparing(HashedFile::path)).toList()) {
            if (!FileTrees.name(file.path()).endsWith(".rsj")) {
                continue;
            }
            // The bytes are what the program looks up. The "value" beside them is garbled without a $codepage.
            Matcher entry = ENTRY.matcher(new String(file.readAllBytes(), ISO_8859_1));
            while (entry.find()) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                Stream.of(entry.group(2).split(",", -1))
                        .filter(code -> !code.isEmpty())
                        .forEach(code -> bytes.write(Integer.parseInt(code)));
                add(entry.group(1), bytes.toByteArray(), log);
            }
        }
    }

    /** Adds one text, under the name that it has in the program. */
    public void add(String name, byte[] bytes, BuildLog log) {
        String text = new String(bytes, UTF_8);
        if (!Arrays.equals(text.getBytes(UTF_8), bytes)) {
            log.warn(
                    "The resource string " + name
                            + " is left out: it is not UTF-8, so no translation would be found for it. Save its source as UTF-8.");
        } else if (!text.isEmpty()) {
            namesByText.computeIfAbsent(text, key -> new TreeSet<>()).add(name);
        }
    }

    public int size() {
        return namesByText.size();
    }

    public byte[] toBytes(Coordinates project) {
        StringBuilder out = new StringBuilder("msgid \"\"\nmsgstr \"\"\n");
        for (String field : List.of(
                "Project-Id-Version: " + project.artifactId() + " " + project.version(),
                "MIME-Version: 1.0",
                "Content-Type: text/plain; charset=UTF-8",
                "Content-Transfer-Encoding: 8bit")) {
            out.append(PoFile.quoted(field + "\n")).append('\n');
        }
        namesByText.forEach((text, names) -> {
            names.forEach(name -> out.append("\n#: ").append(name));
            out.append(FORMAT.matcher(text).find() ? "\n#, object-pascal-format" : "");
            out.append("\nmsgid ").append(PoFile.quoted(text)).append("\nmsgstr \"\"\n");
        });
        return out.toString().getBytes(UTF_8);
    }
}
