package dev.fpcmaven.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.xml.Xml;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** Reruns, output on the console, file patterns and several programs. */
class SurefireOptionsTest {
    @TempDir
    Path folder;

    private TestedLibrary bench;

    @BeforeEach
    void createALibrary() {
        bench = new TestedLibrary(folder);
        bench.module.unit("shop", "", "''");
    }

    @Test
    void aTestThatPassesOnARerunIsFlakyAndOneThatNeverDoesStillFails() {
        bench.suite(
                        "Moody",
                        ";",
                        "Flaky: if not DirectoryExists('seen') then begin MkDir('seen'); Halt(3) end",
                        "Broken: Fail('always')",
                        "Shy: if DirectoryExists('shy') then Ignore('not again'); MkDir('shy'); Fail('once')",
                        "Fine: MkDir('once')")
                .reruns = 2;
        bench.expect(4, 2, 0, 0);
        assertThat(bench.log.text()).contains("TMoody.Flaky passed in run 2", "Skipped: 0, Flakes: 1");
        assertThat(children("TMoody.Flaky")).containsExactly("flakyError");
        assertThat(children("TMoody.Broken")).containsExactly("failure", "rerunFailure", "rerunFailure");
        assertThat(children("TMoody.Shy")).containsExactly("failure");
    }

    @Test
    void outputIsShownOnceIfAskedForAndStillReported() {
        List<String> shown = new CopyOnWriteArrayList<>();
        bench.unit("Loud", ";", "WriteLn('starting'); RegisterTest(TLoud);", "Talks: WriteLn('one'); Write('two')")
                        .echo =
                Optional.of(shown::add);
        bench.expect(1, 0, 0, 0);
        assertThat(shown).containsExactly("starting", "one", "two");
        assertThat(bench.cases().get("TLoud.Talks").getTextContent()).contains("one");
    }

    @Test
    void eachOfSeveralProgramsIsOneTestAndCanBeChosenByItsFile() {
        bench.file("good.pas", "begin end.").file("slow/bad.pas", "begin Halt(1) end.").programs =
                List.of("good", "bad");
        bench.expect(2, 0, 1, 0);
        bench.filter = "!slow/*";
        bench.expect(1, 0, 0, 0);
    }

    private List<String> children(String test) {
        return Xml.children(bench.cases().get(test)).stream()
                .map(Element::getTagName)
                .filter(name -> !name.startsWith("system"))
                .toList();
    }
}
