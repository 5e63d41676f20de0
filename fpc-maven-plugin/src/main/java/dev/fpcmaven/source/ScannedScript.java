package dev.fpcmaven.source;

import dev.fpcmaven.io.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code .rc} file with all that it reaches. Any word in it that is the name of a file counts as naming that file.
 *
 * @param texts the script, then the files that it includes at any depth, whatever their extensions
 * @param named for each of those, the file that each name in it means
 * @param files every file, the script first
 */
public record ScannedScript(List<SourceFile> texts, Map<Path, Map<String, SourceFile>> named, List<SourceFile> files) {
    private static final Pattern WORD =
            Pattern.compile("(#[ \\t]*+include[ \\t]*+)?(?:\"([^\"\\r\\n]++)\"|<([^<>\\s]++)>|([^\\s\",<>]++))");

    /** A name as {@link #named} has it. */
    public static String normal(String written) {
        return written.replaceAll("\\\\+", "/");
    }

    static ScannedScript of(Path script, FileFinder finder) throws IOException {
        List<SourceFile> texts = new ArrayList<>(List.of(finder.observations().file(script)));
        Map<Path, Map<String, SourceFile>> named = new HashMap<>();
        Set<SourceFile> files = new LinkedHashSet<>(texts);
        for (int i = 0; i < texts.size(); i++) {
            Path text = texts.get(i).path();
            Map<String, SourceFile> names = named.computeIfAbsent(text, key -> new TreeMap<>());
            Matcher word = WORD.matcher(Text.decode(finder.observations().read(text)));
            while (word.find()) {
                String name = normal(word.group(word.group(2) != null ? 2 : word.group(3) != null ? 3 : 4));
                Optional<Path> found = word.group(4) != null && !name.contains(".")
                        ? Optional.empty()
                        : finder.scriptFile(name, text, script);
                if (found.isPresent()) {
                    SourceFile file = finder.observations().file(found.get());
                    names.put(name, file);
                    files.add(file);
                    if (word.group(1) != null && !texts.contains(file)) {
                        texts.add(file);
                    }
                }
            }
        }
        return new ScannedScript(texts, named, List.copyOf(files));
    }
}
