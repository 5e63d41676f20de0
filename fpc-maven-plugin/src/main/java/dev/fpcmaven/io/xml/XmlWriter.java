package dev.fpcmaven.io.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/** Writes small, indented XML documents. All values are escaped, and lines end alike on every host. */
public final class XmlWriter {
    private final StringBuilder text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    /** Opens an element. Attributes are given as name, value, name, value. */
    public XmlWriter open(String name, Object... attributes) {
        tag(name, attributes).append(">\n");
        open.push(name);
        return this;
    }

    public XmlWriter close() {
        String name = open.pop();
        indent().append("</").append(name).append(">\n");
        return this;
    }

    public XmlWriter empty(String name, Object... attributes) {
        tag(name, attributes).append("/>\n");
        return this;
    }

    public XmlWriter element(String name, Object value) {
        tag(name)
                .append('>')
                .append(Xml.escape(value.toString()))
                .append("</")
                .append(name)
                .append(">\n");
        return this;
    }

    /** A list element with one child for each value, or nothing if there are none. */
    public XmlWriter list(String name, String childName, Collection<?> values) {
        return values.isEmpty() ? this : open(name).each(childName, values).close();
    }

    public XmlWriter comment(String words) {
        indent().append("<!-- ")
                .append(words.replaceAll("\\p{Cntrl}", " ").replaceAll("-(?=-)", "- "))
                .append(" -->\n");
        return this;
    }

    public XmlWriter blankLine() {
        text.append('\n');
        return this;
    }

    /** One element for each value. */
    public XmlWriter each(String name, Collection<?> values) {
        values.forEach(value -> element(name, value));
        return this;
    }

    /** The document, with every open element closed. */
    public byte[] toBytes() {
        while (!open.isEmpty()) {
            close();
        }
        return text.toString().getBytes(UTF_8);
    }

    private StringBuilder tag(String name, Object... attributes) {
        indent().append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            text.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(Xml.escape(attributes[i + 1].toString()))
                    .append('"');
        }
        return text;
    }

    private StringBuilder indent() {
        return text.append("  ".repeat(open.size()));
    }
}
