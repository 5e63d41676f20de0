package dev.fpcmaven.io.xml;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML that other people wrote: no DOCTYPE, so no entities, and at most 8 MB and 100 levels. */
public final class Xml {
    public static final int SIZE_LIMIT = 8 << 20;

    private Xml() {}

    /** The root element. {@code what} names the document in an error. */
    public static Element parse(InputStream in, String what) throws IOException {
        return parse(in, what, UnaryOperator.identity());
    }

    /** The same after a change to its text. */
    public static Element parse(InputStream in, String what, UnaryOperator<String> mend) throws IOException {
        byte[] bytes = in.readNBytes(SIZE_LIMIT + 1);
        if (bytes.length > SIZE_LIMIT) {
            throw new BuildException(what + " is larger than the limit of 8 MB.");
        }
        try {
            // Decoded first, because editors change a file's encoding and leave its declaration as it was.
            var source = new org.xml.sax.InputSource(
                    new java.io.StringReader(mend.apply(Text.decode(bytes).stripLeading())));
            return builder().parse(source).getDocumentElement();
        } catch (SAXException e) {
            String line = e instanceof SAXParseException at ? " (line " + at.getLineNumber() + ")" : "";
            String message = String.valueOf(e.getMessage());
            throw new BuildException(
                    message.contains("disallow-doctype-decl")
                            ? what + " has a DOCTYPE" + line + ". It is refused, because entities can read other files."
                            : what + " is not well-formed XML" + line + ": " + message,
                    e);
        }
    }

    public static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    public static List<Element> children(Element parent, String name) {
        return children(parent).stream()
                .filter(child -> child.getTagName().equals(name))
                .toList();
    }

    /** The text as element content or as a double-quoted attribute. Characters that XML cannot hold become U+FFFD. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' -> escaped.append("&#").append(c).append(';');
                default ->
                    escaped.appendCodePoint(
                            c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
            }
        });
        return escaped.toString();
    }

    /** The text of an attribute that has only XML's five named entities. */
    public static String unescape(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&apos;", "'")
                .replace("&amp;", "&");
    }

    /** All that is inside an element as XML, with its comments and spaces. */
    public static String contentOf(Element parent) {
        StringBuilder text = new StringBuilder();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                text.append('<').append(child.getTagName());
                for (int i = 0; i < child.getAttributes().getLength(); i++) {
                    Node attribute = child.getAttributes().item(i);
                    text.append(" " + attribute.getNodeName() + "=\"" + escape(attribute.getNodeValue()) + '"');
                }
                text.append(child.hasChildNodes() ? ">" + contentOf(child) + "</" + child.getTagName() + ">" : "/>");
            } else {
                text.append(
                        switch (node.getNodeType()) {
                            case Node.COMMENT_NODE -> "<!--" + node.getNodeValue() + "-->";
                            case Node.CDATA_SECTION_NODE -> "<![CDATA[" + node.getNodeValue() + "]]>";
                            case Node.PROCESSING_INSTRUCTION_NODE ->
                                "<?" + node.getNodeName() + " " + node.getNodeValue() + "?>";
                            default ->
                                node.getNodeValue()
                                        .replace("&", "&amp;")
                                        .replace("<", "&lt;")
                                        .replace("]]>", "]]&gt;");
                        });
            }
        }
        return text.toString();
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "100");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("The JDK's own parser has these features", e);
        }
    }

    /** Refuses a published document whose root does not name the one format that we read. */
    public static void requireFormat(Element root, int known, String artifact) {
        String format = root.getAttribute("format");
        if (!format.equals(Integer.toString(known))) {
            throw new BuildException(
                    format.matches("[1-9]\\d*")
                            ? artifact + " is in format " + format + ", and this fpc-maven-plugin reads up to format "
                                    + known + ". Upgrade the plugin."
                            : artifact
                                    + " does not say which format it is in, so it was not made by fpc-maven-plugin.");
        }
    }
}
