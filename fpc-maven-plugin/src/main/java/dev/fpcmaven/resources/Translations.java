package dev.fpcmaven.resources;

import dev.fpcmaven.io.hash.Content;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins compiled translations, so that a program which loads its own catalogue has those of its libraries too. */
public final class Translations {
    private static final Pattern CATALOGUE =
            Pattern.compile("locale/(?:(.+/LC_MESSAGES)/[^/]+|(?:.*[/.])?([^/.]+))\\.mo");

    private Translations() {}

    public static boolean isCatalogue(String path) {
        return CATALOGUE.matcher(path).matches();
    }

    /** All the files. The own ones win, and each own catalogue gains what the libraries have in its language. */
    public static SortedMap<String, Content> over(
            SortedMap<String, Content> own, SortedMap<String, Content> ofLibraries) throws IOException {
        SortedMap<String, Content> all = new TreeMap<>(ofLibraries);
        all.putAll(own);
        for (Map.Entry<String, Content> file : own.entrySet()) {
            Optional<String> language = languageOf(file.getKey());
            List<Content> parts = new ArrayList<>();
            if (language.isPresent()) {
                ofLibraries.forEach((name, content) -> {
                    if (languageOf(name).equals(language)) {
                        parts.add(content);
                    }
                });
            }
            if (!parts.isEmpty()) {
                parts.add(file.getValue());
                all.put(file.getKey(), joined(parts));
            }
        }
        return all;
    }

    /** Of two translations of one text, the later counts. Unless all parts are catalogues in UTF-8, the last is taken as it is. */
    public static Content joined(List<Content> parts) throws IOException {
        SortedMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
        for (Content part : parts) {
            if (!MoFile.readInto(entries, part)) {
                return parts.get(parts.size() - 1);
            }
        }
        return Content.of(MoFile.of(entries));
    }

    private static Optional<String> languageOf(String path) {
        Matcher name = CATALOGUE.matcher(path);
        return name.matches()
                ? Optional.of(Objects.requireNonNullElse(name.group(1), name.group(2)))
                : Optional.empty();
    }
}
