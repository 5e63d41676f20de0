package dev.fpcmaven.dependency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.artifact.SourceDigest;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Artifacts as commit f4ad97a published them, with Free Pascal 3.2.2 for x86_64-linux. Their README says how. */
class FirstFormatTest {
    private static final Path FOLDER = Path.of("src/test/resources/format-1").toAbsolutePath();
    private static final String CLASSIFIER = "x86_64-linux-fpc3.2.2";

    @TempDir
    Path temporary;

    @ParameterizedTest
    @EnumSource(BuildMode.class)
    void everyDistributionCanBeConsumed(BuildMode mode) {
        TestModule app = new TestModule(temporary).app("base, mixed, closed", "Rate, MixedRate, ClosedRate");
        app.toolset = TestModule.RELEASE.with(mode);

        String said = Published.resolve(app, published("base"), published("mixed"), published("closed"));

        assertThat(app.output()).isEqualTo("71421");
        assertThat(said).doesNotContain("WARNING");
        assertThat(said.contains("of test:mixed:1")).as("compiled from source").isEqualTo(mode == BuildMode.DEBUG);
    }

    @Test
    void aPlatformCanStillBeAddedToThem() throws IOException {
        Archive.unpack(FOLDER.resolve("mixed-1.jar"), temporary, "mixed");
        Descriptor descriptor = Descriptor.of(FOLDER.resolve("mixed-1.jar"), temporary, "mixed");
        TestModule library = new TestModule(temporary.resolve("sources"));
        library.fixedSpec = descriptor.spec();
        Published.resolve(library, published("base"));

        Archive.unpack(
                Published.of(library, Distribution.BOTH).zips().get(CLASSIFIER), temporary.resolve("units"), "mixed");

        assertThat(UnitsIndex.read(temporary.resolve("units"), "mixed").belongsTo(descriptor.sourceDigest()))
                .isTrue();
        assertThat(digestOf(library).matches(descriptor.sourceDigest())).isTrue();
        assertThat(digestOf(library.replace("main/pascal/mixed.pas", "2 *", "3 *"))
                        .matches(descriptor.sourceDigest()))
                .isFalse();
    }

    private static SourceDigest digestOf(TestModule library) throws IOException {
        return PublishedSources.of(library.spec(), Map.of(), new InputRecord()).digest();
    }

    private static Published published(String name) {
        Path zip = FOLDER.resolve(name + "-1-" + CLASSIFIER + ".zip");
        return new Published(
                new Coordinates("test", name, "1"),
                FOLDER.resolve(name + "-1.jar"),
                Files.exists(zip) ? Map.of(CLASSIFIER, zip) : Map.of());
    }
}
