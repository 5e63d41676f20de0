package dev.fpcmaven.lazarus.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.xml.Xml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.w3c.dom.Element;

class ListedFilesTest {
    @Property(tries = 200, seed = "24")
    void mergingListsTheWantedFilesInTheSavedStyleAndChangesNothingElse(
            @ForAll @Size(max = 5) Set<@IntRange(max = 7) Integer> saved,
            @ForAll @Size(min = 1, max = 5) Set<@IntRange(max = 7) Integer> wanted,
            @ForAll boolean numbered,
            @ForAll boolean windows)
            throws IOException {
        Path folder = Path.of("nowhere").toAbsolutePath();
        String before = text(saved, numbered).replace("\n", windows ? "\r\n" : "\n");

        String after = ListedFiles.merge(before, text(wanted, false), folder);

        Element files = (Element) Xml.parse(new ByteArrayInputStream(after.getBytes(UTF_8)), "merged")
                .getElementsByTagName("Files")
                .item(0);
        List<Element> items = Xml.children(files);
        assertThat(items)
                .map(item -> Xml.children(item).get(0).getAttribute("Value"))
                .containsExactlyInAnyOrderElementsOf(
                        wanted.stream().map(n -> "u&" + n + ".pas").toList());
        assertThat(files.getAttribute("Count")).isEqualTo(numbered ? Integer.toString(wanted.size()) : "");
        assertThat(items.get(items.size() - 1).getTagName()).isEqualTo("Item" + (numbered ? wanted.size() : ""));
        assertThat(after.replaceFirst("(?s)<Files.*</Files>", ""))
                .isEqualTo(before.replaceFirst("(?s)<Files.*</Files>", ""));
        assertThat(after.replace("\r\n", "").contains("\n")).isEqualTo(!windows);
        assertThat(ListedFiles.merge(after, text(wanted, false), folder)).isEqualTo(after);
    }

    private static String text(Set<Integer> units, boolean numbered) {
        StringBuilder text = new StringBuilder(
                "<CONFIG>\n  <!-- mine -->\n  <Files" + (numbered ? " Count=\"" + units.size() + "\">" : ">"));
        int number = 1;
        for (int unit : units) {
            String tag = "Item" + (numbered ? number++ : "");
            text.append("\n    <%s>\n      <Filename Value=\"u&amp;%d.pas\"/>\n    </%1$s>".formatted(tag, unit));
        }
        return text + "\n  </Files>\n</CONFIG>\n";
    }
}
