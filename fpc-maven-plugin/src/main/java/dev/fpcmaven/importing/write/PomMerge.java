package dev.fpcmaven.importing.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.model.BuildException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Brings a POM that an import wrote, and that people have edited since, up to date with a new import.
 *
 * <p>An imported POM ends with a comment that lists a short digest of each value that was written. So each value of today's
 * POM is known to be the import's or the team's, and each value of the new import is known to be old or new. The import's
 * values follow the new import, and the team's stay. Where both have changed one value, that is a conflict.
 */
final class PomMerge {
    private static final String HEADING =
            "fpc:import wrote the values with these digests. It needs them to keep your edits when it runs again.";
    private static final Pattern NOTE = Pattern.compile("(?s)\\s*<!--\\s*" + Pattern.quote(HEADING) + "(.*?)-->");
    private static final int DIGESTS_IN_A_LINE = 13;
    private static final List<String> COMBINATIONS = List.of("combine.children", "combine.self");

    /** The elements of which a list holds many. Each is known by its text. */
    private static final Set<String> ITEMS =
            Set.of("define", "arg", "exclude", "include", "unit", "program", "module", "package", "flag");

    /** The children by which other such elements are known. */
    private static final Map<String, String> NAMED_BY = Map.of(
            "dependency",
            "artifactId",
            "plugin",
            "artifactId",
            "profile",
            "id",
            "platform",
            "target",
            "resource",
            "directory|name",
            "execution",
            "id");

    private final Set<String> written;
    private final List<String> changes = new ArrayList<>();
    private final List<String> conflicts = new ArrayList<>();

    /** The POM to write, what changes in it, and the values that both sides have changed. */
    record Result(String text, List<String> changes, List<String> conflicts) {}

    private PomMerge(Set<String> written) {
        this.written = written;
    }

    /** A new POM with its comment, which also keeps the options that a later import is to repeat. */
    static String noted(String pom, Map<String, String> options) throws IOException {
        return pom + noteFor(parse(pom, "The new POM"), options);
    }

    /** Absent if no import has left its comment there. */
    static Optional<Map<String, String>> optionsIn(String pom) {
        return wordsIn(pom)
                .map(words -> words.stream()
                        .filter(word -> word.contains("="))
                        .map(word -> word.split("=", 2))
                        .collect(Collectors.toMap(
                                parts -> parts[0],
                                parts -> URLDecoder.decode(parts[1], UTF_8),
                                (first, second) -> second)));
    }

    static Result of(String saved, String fresh, Map<String, String> options, Path file) throws IOException {
        PomMerge merge = new PomMerge(Set.copyOf(wordsIn(saved).orElseThrow()));
        String text = NOTE.matcher(saved.replace("\r\n", "\n")).replaceFirst("");
        Element ours = parse(text, file.toString());
        Element theirs = parse(fresh, "The new POM");
        merge.children(ours, theirs, "");
        String merged = (merge.changes.isEmpty() ? text : withRoot(text, ours)).stripTrailing() + "\n"
                + noteFor(theirs, options);
        return new Result(
                saved.contains("\r\n") ? merged.replace("\n", "\r\n") : merged, merge.changes, merge.conflicts);
    }

    private void children(Element ours, @Nullable Element theirs, String path) {
        Map<String, Element> own = byKey(ours);
        Map<String, Element> fresh = theirs == null ? Map.of() : byKey(theirs);
        own.forEach((key, child) -> {
            String place = path + "/" + key;
            Element other = fresh.get(key);
            if (key.equals("parent")
                    && !isWritten(place + "/artifactId", byKey(child).get("artifactId"))) {
                return;
            }
            if (other == null && isWhole(child) && !valuesOf(child, place).allMatch(written::contains)) {
                if (valuesOf(child, place).anyMatch(written::contains)) {
                    changes.add(
                            "kept " + describe(place, "") + ", which you have edited and the project no longer has");
                }
            } else if (!Xml.children(child).isEmpty()
                    || (other != null && !Xml.children(other).isEmpty())) {
                combination(child, other, place);
                children(child, other, place);
                if (other == null && Xml.children(child).isEmpty()) {
                    remove(child);
                }
            } else {
                value(child, other, place);
            }
        });
        Element previous = null;
        for (Map.Entry<String, Element> child : fresh.entrySet()) {
            Element present = own.containsKey(child.getKey())
                    ? own.get(child.getKey())
                    : add(child.getValue(), ours, previous, path + "/" + child.getKey());
            previous = present == null || present.getParentNode() == null ? previous : present;
        }
    }

    /** Whether a profile's list adds to the module's, or replaces it. */
    private void combination(Element ours, @Nullable Element theirs, String place) {
        for (String name : COMBINATIONS) {
            String fresh = theirs == null ? "" : theirs.getAttribute(name);
            if (fresh.isEmpty() && written.contains(digest(place + "@" + name, ours.getAttribute(name)))) {
                ours.removeAttribute(name);
            } else if (!fresh.isEmpty() && !written.contains(digest(place + "@" + name, fresh))) {
                ours.setAttribute(name, fresh);
                changes.add("added " + describe(place + "@" + name, fresh));
            }
        }
    }

    /** Whether it makes no sense without all of its parts. */
    private static boolean isWhole(Element element) {
        return NAMED_BY.containsKey(element.getTagName())
                || element.getTagName().equals("parent");
    }

    private static Stream<String> valuesOf(Element element, String place) {
        Map<String, String> values = new LinkedHashMap<>();
        collect(element, place, values);
        return values.entrySet().stream().map(value -> digest(value.getKey(), value.getValue()));
    }

    private void value(Element ours, @Nullable Element theirs, String place) {
        String own = textOf(ours);
        if (theirs == null) {
            if (isWritten(place, ours)) {
                changes.add("removed " + describe(place, own));
                remove(ours);
            }
        } else if (!own.equals(textOf(theirs)) && !isWritten(place, theirs)) {
            if (isWritten(place, ours)) {
                changes.add(place.substring(1) + ": " + own + " -> " + textOf(theirs));
                ours.setTextContent(textOf(theirs));
            } else if (place.matches(".*/dependency\\[.*]/version")) {
                changes.add("kept " + describe(place, own) + ", though the import would take " + textOf(theirs));
            } else {
                conflicts.add(place.substring(1) + " is " + own + " in your POM, and is now to be " + textOf(theirs));
            }
        }
    }

    /** What was written before and is gone, the team has taken out. That stays out. */
    private @Nullable Element add(Element theirs, Element parent, @Nullable Element previous, String place) {
        Map<String, String> values = new LinkedHashMap<>();
        collect(theirs, place, values);
        long known = valuesOf(theirs, place).filter(written::contains).count();
        if (known == values.size() || (isWhole(theirs) && known > 0)) {
            return null;
        }
        Element copy = (Element) parent.getOwnerDocument().importNode(theirs, known == 0);
        String indent = "\n" + "  ".repeat(depthOf(parent) + 1);
        if (known > 0) {
            copy.appendChild(parent.getOwnerDocument().createTextNode(indent));
        }
        Node before = previous == null ? parent.getFirstChild() : previous.getNextSibling();
        parent.insertBefore(parent.getOwnerDocument().createTextNode(indent), before);
        parent.insertBefore(copy, before);
        if (known > 0) {
            children(copy, theirs, place);
        } else {
            values.forEach((key, text) -> changes.add("added " + describe(key, text)));
        }
        return copy;
    }

    private static void remove(Element element) {
        Node parent = element.getParentNode();
        if (element.getPreviousSibling() instanceof org.w3c.dom.Text space
                && space.getData().isBlank()) {
            parent.removeChild(space);
        }
        parent.removeChild(element);
    }

    private boolean isWritten(String place, @Nullable Element leaf) {
        return leaf != null && written.contains(digest(place, textOf(leaf)));
    }

    private static Map<String, Element> byKey(Element parent) {
        Map<String, Element> children = new LinkedHashMap<>();
        for (Element child : Xml.children(parent)) {
            String tag = child.getTagName();
            String name = ITEMS.contains(tag)
                            || (tag.equals("directory") && parent.getTagName().endsWith("Directories"))
                    ? textOf(child)
                    : Xml.children(child).stream()
                            .filter(inner -> inner.getTagName().matches(NAMED_BY.getOrDefault(tag, "")))
                            .map(PomMerge::textOf)
                            .findFirst()
                            .orElse("");
            String key = name.isEmpty() ? tag : tag + "[" + name + "]";
            while (children.containsKey(key)) {
                key += "'";
            }
            children.put(key, child);
        }
        return children;
    }

    private static void collect(Element element, String place, Map<String, String> values) {
        if (Xml.children(element).isEmpty()) {
            values.put(place, textOf(element));
        }
        COMBINATIONS.stream()
                .filter(element::hasAttribute)
                .forEach(name -> values.put(place + "@" + name, element.getAttribute(name)));
        byKey(element).forEach((key, child) -> collect(child, place + "/" + key, values));
    }

    private static String noteFor(Element pom, Map<String, String> options) {

        StringBuilder note = new StringBuilder("<!--\n  " + HEADING);
        new TreeMap<>(options)
                .forEach((name, value) -> note.append("\n  " + name + "="
                        + URLEncoder.encode(value, UTF_8)
                                .replace("--", "-%2D")
                                .replace("%2F", "/")
                                .replace("%3A", ":")
                                .replace("%2C", ",")));
        int count = 0;
        for (String digest : valuesOf(pom, "").toList()) {
            note.append(count++ % DIGESTS_IN_A_LINE == 0 ? "\n  " : " ").append(digest);
        }
        return note + "\n-->\n";
    }

    private static Optional<List<String>> wordsIn(String pom) {
        return NOTE.matcher(pom)
                .results()
                .findFirst()
                .map(note -> List.of(note.group(1).strip().split("\\s+", -1)));
    }

    private static String digest(String place, String text) {
        return Digest.ofParts(place, text).hex().substring(0, 8);
    }

    private static String describe(String place, String text) {
        return place.substring(1).replaceFirst("^build/plugins/plugin\\[fpc-maven-plugin]/", "")
                + (place.endsWith("]") || text.isEmpty() ? "" : ": " + text);
    }

    private static String textOf(Element leaf) {
        return leaf.getTextContent().strip();
    }

    private static int depthOf(Node node) {
        return node.getParentNode() instanceof Element parent ? 1 + depthOf(parent) : 0;
    }

    private static Element parse(String text, String what) throws IOException {
        return Xml.parse(new ByteArrayInputStream(text.getBytes(UTF_8)), what);
    }

    /** What stands before the root's content and after it stays byte for byte. */
    private static String withRoot(String text, Element root) {
        Matcher opening = Pattern.compile("(?s)(?:<!--.*?-->|<\\?.*?\\?>|\\s)*+<project\\b[^>]*>")
                .matcher(text);
        if (!opening.lookingAt()) {
            throw new BuildException("The POM does not start with <project>.");
        }
        return opening.group() + Xml.contentOf(root) + text.substring(text.lastIndexOf("</project"));
    }
}
