package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.io.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * A place in one of Lazarus's XML files, where a missing element means its defaults.
 *
 * @param asked the attributes of the whole file that have been read so far
 */
record ConfigNode(Optional<Element> element, Set<Node> asked) {
    static ConfigNode of(Element root) {
        return new ConfigNode(Optional.of(root), ConcurrentHashMap.newKeySet());
    }

    ConfigNode at(String path) {
        Optional<Element> found = element;
        for (String name : path.split("/", -1)) {
            found = found.flatMap(parent -> Xml.children(parent, name).stream().findFirst());
        }
        return new ConfigNode(found, asked);
    }

    boolean exists() {
        return element.isPresent();
    }

    String attribute(String name) {
        Optional<Node> attribute = element.map(present -> present.getAttributeNode(name));
        attribute.ifPresent(asked::add);
        return attribute.map(Node::getNodeValue).orElse("").strip();
    }

    Map<String, String> attributes() {
        Map<String, String> all = new TreeMap<>();
        element.stream()
                .flatMap(ConfigNode::attributesOf)
                .forEach(node -> all.put(node.getNodeName(), attribute(node.getNodeName())));
        return all;
    }

    String value(String path) {
        return at(path).attribute("Value");
    }

    boolean flag(String path, boolean byDefault) {
        return value(path).isEmpty() ? byDefault : value(path).equalsIgnoreCase("True");
    }

    /** The entries of a list, in the old layout ({@code Item1}, {@code Unit0}) or the new ({@code Item}, {@code Unit}). */
    List<ConfigNode> items(String name) {
        Pattern tag = Pattern.compile(name + "_?\\d*");
        return element.map(Xml::children).orElse(List.of()).stream()
                .filter(child -> tag.matcher(child.getTagName()).matches())
                .map(child -> new ConfigNode(Optional.of(child), asked))
                .toList();
    }

    /** The paths of what nobody has read below this place, without the numbers of list entries. */
    Set<String> unread() {
        Set<String> paths = new TreeSet<>();
        element.ifPresent(root -> Xml.children(root).forEach(child -> addUnread(child, "", paths)));
        return paths;
    }

    private void addUnread(Element place, String above, Set<String> paths) {
        String path = above + place.getTagName().replaceFirst("^(Item|Unit|Resource|Macro)_?\\d+$", "$1");
        attributesOf(place)
                .filter(attribute ->
                        !asked.contains(attribute) && !attribute.getNodeValue().isBlank())
                .forEach(attribute -> paths.add(
                        attribute.getNodeName().equals("Value") ? path : path + "/" + attribute.getNodeName()));
        Xml.children(place).forEach(child -> addUnread(child, path + "/", paths));
    }

    private static Stream<Node> attributesOf(Element place) {
        return IntStream.range(0, place.getAttributes().getLength()).mapToObj(place.getAttributes()::item);
    }
}
