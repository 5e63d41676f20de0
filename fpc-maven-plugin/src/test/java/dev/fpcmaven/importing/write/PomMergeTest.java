package dev.fpcmaven.importing.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PomMergeTest {
    private static final Path FILE = Path.of("pom.xml");

    @TempDir
    Path folder;

    /** An item is kept unless one side has removed it, and is added if one side has added it. */
    @Property(tries = 200, seed = "1")
    void listsAreMergedFromThreeSides(
            @ForAll Set<@IntRange(max = 70) Integer> base,
            @ForAll Set<@IntRange(max = 70) Integer> ours,
            @ForAll Set<@IntRange(max = 70) Integer> theirs)
            throws IOException {
        String saved = pom("1", ours)
                + PomMerge.noted(pom("1", base), Map.of())
                        .substring(pom("1", base).length());
        Set<Integer> expected = new TreeSet<>(ours);
        expected.addAll(theirs);
        expected.removeIf(item -> base.contains(item) && !(ours.contains(item) && theirs.contains(item)));

        PomMerge.Result merged = PomMerge.of(saved, pom("1", theirs), Map.of(), FILE);

        assertThat(merged.conflicts()).isEmpty();
        assertThat(Pattern.compile(">D(\\d+)<")
                        .matcher(merged.text())
                        .results()
                        .map(found -> Integer.valueOf(found.group(1))))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(PomMerge.of(merged.text(), pom("1", theirs), Map.of(), FILE).text())
                .isEqualTo(merged.text());
    }

    @Test
    void theTeamsCommentsElementsAndLineEndsStay() throws IOException {
        String own = "  <!-- ours -->\n  <parent><artifactId>team</artifactId></parent>\n  <version>";
        String saved = PomMerge.noted(pom("1", Set.of(1)), Map.of())
                .replace("  <version>", own)
                .replace("\n", "\r\n");

        PomMerge.Result merged = PomMerge.of(saved, pom("2", Set.of(1)), Map.of("fpc.ref", "a--b c"), FILE);

        assertThat(merged.text()).contains((own + "2<").replace("\n", "\r\n"));
        assertThat(merged.changes()).containsExactly("version: 1 -> 2");
        assertThat(PomMerge.optionsIn(merged.text())).contains(Map.of("fpc.ref", "a--b c"));
    }

    @Test
    void aConflictInOnePomLeavesAllAsTheyWere() throws IOException {
        Path first = folder.resolve("pom.xml");
        Path second = folder.resolve("core/pom.xml");
        Map<Path, String> poms = new LinkedHashMap<>();
        poms.put(first, pom("1", Set.of()));
        poms.put(second, pom("1", Set.of()));
        PomFiles.write(poms, Map.of(), false);
        Files.writeString(second, Files.readString(second).replace(">1<", ">1-ours<"));
        poms.replaceAll((file, text) -> pom("2", Set.of()));

        assertThatThrownBy(() -> PomFiles.write(poms, Map.of(), false))
                .hasMessageContainingAll(second.toString(), "1-ours");

        assertThat(first).content().contains("<version>1<");
        assertThat(second).content().contains("1-ours");
    }

    @Test
    void aDependencyThatTheTeamHasEditedStaysWhole() throws IOException {
        String with =
                "<project><dependencies><dependency><artifactId>money</artifactId><version>1</version></dependency></dependencies></project>";
        String edited = PomMerge.noted(with, Map.of()).replace(">1<", ">[1,2)<");

        for (String fresh : List.of("<project></project>", with.replace(">1<", ">1.1<"))) {
            PomMerge.Result merged = PomMerge.of(edited, fresh, Map.of(), FILE);

            assertThat(merged.text()).contains("<artifactId>money</artifactId><version>[1,2)<");
            assertThat(merged.changes()).singleElement().asString().startsWith("kept ");
            assertThat(merged.conflicts()).isEmpty();
        }
    }

    @Test
    void aListThatAddedCanComeToReplace() throws IOException {
        String adding = pom("1", Set.of(1)).replace("<defines>", "<defines combine.children='append'>");
        String replacing = pom("1", Set.of(1)).replace("<defines>", "<defines combine.self='override'>");

        assertThat(PomMerge.of(PomMerge.noted(adding, Map.of()), replacing, Map.of(), FILE)
                        .text())
                .contains("override")
                .doesNotContain("append");
    }

    @Test
    void otherSourcesNeedAnotherVersion() throws IOException {
        Path file = folder.resolve("pom.xml");
        String pom = "<project><version>1</version><build><upstream><commit>a</commit></upstream></build></project>";
        PomFiles.write(Map.of(file, pom), Map.of(), false);

        assertThatThrownBy(() -> PomFiles.write(Map.of(file, pom.replace(">a<", ">b<")), Map.of(), false))
                .hasMessageContaining("-Dversion");
    }

    private static String pom(String version, Set<Integer> defines) {
        return "<project>\n  <version>" + version + "</version>\n"
                + (defines.isEmpty()
                        ? ""
                        : defines.stream()
                                .map(item -> "    <define>D" + item + "</define>\n")
                                .collect(Collectors.joining("", "  <defines>\n", "  </defines>\n")))
                + "</project>\n";
    }
}
