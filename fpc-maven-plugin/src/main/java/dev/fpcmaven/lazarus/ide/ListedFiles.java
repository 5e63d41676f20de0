package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.Xml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings the list of files up to date in a project or package that people and the IDE edit. It works on the text, so that
 * all else stays byte for byte. */
final class ListedFiles {
    private static final Pattern LIST = Pattern.compile(
            "(?s)(?<indent>[ \\t]*)<(?<list>Files|Units)(?<count> Count=\"\\d+\")?(?:/>|>(?<entries>.*?)\\s*</\\k<list>>)");
    private static final Pattern ENTRY = Pattern.compile("(?s)(\\s*)<((?:Item|Unit)\\d*)>(.*?)</\\2>");
    private static final Pattern FILE = Pattern.compile("<Filename Value=\"([^\"]*)\"\\s*/>");

    /** What follows from the sources, and so is kept up to date in an entry. */
    private static final List<Pattern> FLAGS = Stream.of("HasRegisterProc", "AddToUsesPkgSection")
            .map(name -> Pattern.compile("\\s*<" + name + " [^>]*>"))
            .toList();

    /** An entry's text between its tags, and the space before it. */
    private record Entry(String space, String body, Optional<Path> file) {}

    private ListedFiles() {}

    /** The saved text with the fresh one's entries for files that it lacks, and without those for files that are gone. */
    static String merge(String saved, String fresh, Path folder) {
        Matcher list = LIST.matcher(saved);
        Matcher wanted = LIST.matcher(fresh);
        if (!list.find() || !wanted.find()) {
            return saved;
        }
        String lineEnd = saved.contains("\r\n") ? "\r\n" : "\n";
        Map<Optional<Path>, Entry> missing = new LinkedHashMap<>();
        entries(wanted, folder)
                .forEach(entry -> missing.put(
                        entry.file(),
                        new Entry(
                                entry.space().replace("\n", lineEnd),
                                entry.body().replace("\n", lineEnd),
                                entry.file())));
        List<Entry> before = entries(list, folder);
        List<Entry> after = new ArrayList<>();
        for (Entry entry : before) {
            Entry now = missing.remove(entry.file());
            if (now != null) {
                after.add(withFlagsOf(now, entry));
            } else if (entry.file().map(Files::exists).orElse(true)) {
                after.add(entry);
            }
        }
        after.addAll(missing.values());
        return after.equals(before)
                ? saved
                : saved.substring(0, list.start()) + text(list, after, lineEnd) + saved.substring(list.end());
    }

    /** Older versions of Lazarus number their entries: units from 0, and a package's files from 1. */
    private static String text(Matcher list, List<Entry> entries, String lineEnd) {
        boolean numbered = list.group("count") != null;
        boolean ofProject = list.group("list").equals("Units");
        StringBuilder text = new StringBuilder(list.group("indent") + "<" + list.group("list")
                + (numbered ? " Count=\"" + entries.size() + "\">" : ">"));
        int number = ofProject ? 0 : 1;
        for (Entry entry : entries) {
            String tag = (ofProject ? "Unit" : "Item") + (numbered ? number++ : "");
            text.append(entry.space() + "<" + tag + ">" + entry.body() + "</" + tag + ">");
        }
        return text + lineEnd + list.group("indent") + "</" + list.group("list") + ">";
    }

    private static Entry withFlagsOf(Entry fresh, Entry saved) {
        String body = saved.body();
        for (Pattern flag : FLAGS) {
            Matcher wanted = flag.matcher(fresh.body());
            Matcher has = flag.matcher(body);
            boolean isWanted = wanted.find();
            if (has.find() != isWanted) {
                body = isWanted ? FILE.matcher(body).replaceFirst("$0" + wanted.group()) : has.replaceFirst("");
            }
        }
        return new Entry(saved.space(), body, saved.file());
    }

    private static List<Entry> entries(Matcher list, Path folder) {
        return ENTRY.matcher(Objects.requireNonNullElse(list.group("entries"), ""))
                .results()
                .map(entry -> new Entry(
                        entry.group(1),
                        entry.group(3),
                        FILE.matcher(entry.group(3))
                                .results()
                                .findFirst()
                                .map(name -> Xml.unescape(name.group(1)))
                                .filter(name -> !name.contains("$("))
                                .map(name -> FileTrees.resolveBlind(folder, name))))
                .toList();
    }
}
