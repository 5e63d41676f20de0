package dev.fpcmaven.docs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The goals of a plugin's descriptor, by name. Descriptions are HTML, and what the descriptor lacks is empty. */
record PluginDescription(List<Goal> goals) {
    record Goal(String name, String description, String phase, List<Parameter> parameters) {}

    record Parameter(String name, String type, String property, String defaultValue, String description) {}

    static PluginDescription read(Path descriptor) throws IOException {
        try {
            Element plugin = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(descriptor.toFile())
                    .getDocumentElement();
            return new PluginDescription(children(plugin, "mojos")
                    .flatMap(mojos -> children(mojos, "mojo"))
                    .map(PluginDescription::goal)
                    .sorted(Comparator.comparing(Goal::name))
                    .toList());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException("Cannot read " + descriptor, e);
        }
    }

    private static Goal goal(Element mojo) {
        List<Parameter> settable = children(mojo, "parameters")
                .flatMap(parameters -> children(parameters, "parameter"))
                .filter(parameter -> text(parameter, "editable").equals("true"))
                .map(parameter -> parameter(mojo, parameter))
                .sorted(Comparator.comparing(Parameter::name))
                .toList();
        return new Goal(text(mojo, "goal"), text(mojo, "description"), text(mojo, "phase"), settable);
    }

    /** The property and the default are not with the parameter, but under the goal's configuration. */
    private static Parameter parameter(Element mojo, Element parameter) {
        String name = text(parameter, "name");
        var binding = children(mojo, "configuration")
                .flatMap(configuration -> children(configuration, name))
                .findFirst();
        return new Parameter(
                name,
                text(parameter, "type"),
                binding.map(Element::getTextContent).orElse("").replaceAll("^\\$\\{|}$", ""),
                binding.map(element -> element.getAttribute("default-value")).orElse(""),
                text(parameter, "description"));
    }

    private static String text(Element parent, String name) {
        return children(parent, name)
                .findFirst()
                .map(child -> child.getTextContent().strip())
                .orElse("");
    }

    private static Stream<Element> children(Element parent, String name) {
        NodeList nodes = parent.getChildNodes();
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(node -> node.getNodeName().equals(name))
                .map(Element.class::cast);
    }
}
