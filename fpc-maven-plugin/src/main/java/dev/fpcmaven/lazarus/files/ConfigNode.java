package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.io.Xml;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;

/** A place in one of Lazarus's XML files, where a missing element means its defaults. */
record ConfigNode(Optional<Element> element) {
    ConfigNode at(String path) {
        Optional<Element> found = element;
        for (String name : path.split("/", -1)) {
            found = found.flatMap(parent -> Xml.children(parent, name).stream().findFirst());
        }
        return new ConfigNode(found);
    }

    boolean exists() {
        return element.isPresent();
    }

    String attribute(String name) {
        return element.map(present -> present.getAttribute(name)).orElse("").strip();
    }

    String value(String path) {
        return at(path).attribute("Value");
    }

    boolean flag(String path, boolean byDefault) {
        return value(path).isEmpty() ? byDefault : value(path).equalsIgnoreCase("True");
    }

    /** The entries of a list, in the old layout ({@code Item1}, {@code Unit0}) or the new ({@code Item}, {@code Unit}). */
    List<ConfigNode> items(String name) {
        return element.map(Xml::children).orElse(List.of()).stream()
                .filter(child -> child.getTagName().matches(name + "\\d*"))
                .map(child -> new ConfigNode(Optional.of(child)))
                .toList();
    }
}
