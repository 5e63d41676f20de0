package dev.fpcmaven.docs;

import dev.fpcmaven.io.xml.Xml;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the HTML that maven-plugin-plugin makes of a Javadoc comment into Markdown. */
final class JavadocMarkdown {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\s*(?:<code>)?(.*?)(?:</code>)?\\s*</pre>");
    private static final Pattern CODE_OR_MARKUP = Pattern.compile("<code>(.*?)</code>|<li>|<[^>]+>|\\*");

    private JavadocMarkdown() {}

    static String of(String html) {
        List<String> blocks = new ArrayList<>();
        Matcher example = EXAMPLE.matcher(html);
        int end = 0;
        while (example.find()) {
            blocks.addAll(paragraphs(html.substring(end, example.start())));
            String code = Xml.unescape(example.group(1)).stripIndent().strip();
            blocks.add((code.startsWith("<") ? "```xml\n" : "```\n") + code + "\n```");
            end = example.end();
        }
        blocks.addAll(paragraphs(html.substring(end)));
        return String.join("\n\n", blocks);
    }

    private static List<String> paragraphs(String html) {
        return Pattern.compile("</?(?:p|ul|ol)>|</li>")
                .splitAsStream(html)
                .map(JavadocMarkdown::inline)
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    /** Entities stay as they are outside code, where Markdown reads them as HTML does. */
    private static String inline(String html) {
        return CODE_OR_MARKUP
                .matcher(html.replaceAll("\\s+", " "))
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(1) != null
                                ? "`" + Xml.unescape(match.group(1)) + "`"
                                : switch (match.group()) {
                                    case "*" -> "\\*";
                                    case "<li>" -> "- ";
                                    default -> "";
                                }))
                .replaceAll(" +", " ")
                .strip();
    }
}
