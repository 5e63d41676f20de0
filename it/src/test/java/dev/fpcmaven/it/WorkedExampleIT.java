package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/worked-example.md. */
class WorkedExampleIT {
    @TempDir
    static Path shared;

    private static Project root;
    private static Project relay;
    private static Path program;
    private static String firstRun;
    private static String log;

    @BeforeAll
    static void runThenPackageAndUnzip() {
        root = Project.in(shared);
        Folders.copy(Path.of("../examples/relay"), root.directory());
        relay = root.module("relay");
        firstRun = root.mvn("-q", "compile", "fpc:run", "-pl", "relay", "-am", "-Dfpc.args=--message=hello");
        log = root.mvn("verify", "fpc:messages", "fpc:doc");
        Command.run(shared, "unzip", relay.path("target/relay-1.0.0-" + Project.HOST + ".zip"), "-d", "unzipped")
                .success();
        program = shared.resolve("unzipped/relay");
    }

    @Test
    void theRelayRunsFromMaven() {
        assertThat(firstRun.strip()).isEqualTo("Sent: aGVsbG8=\nReceived: HELLO");
    }

    @Test
    void itBuildsWithoutWarnings() {
        assertThat(log).doesNotContain("[WARNING]");
    }

    @Test
    void itSpeaksGerman() {
        ProcessBuilder german = Command.builder(shared, program, "--message=hello");
        german.environment().put("LC_ALL", "de_DE.UTF-8");

        assertThat(Command.run(german, "").success()).isEqualTo("Gesendet: aGVsbG8=\nZurück: HELLO\n");
    }

    @Test
    void itKnowsThePomsVersion() {
        assertThat(Command.run(shared, program, "--version").success()).isEqualTo("relay 1.0.0\n");
    }

    @Test
    void itFailsWithoutArguments() {
        assertThat(Command.run(shared, program).exitCode()).isEqualTo(2);
    }

    @Test
    void theLibrarysExampleRuns() {
        assertThat(Command.run(shared, root.path("wire/target/examples/" + Project.HOST + "/showframe"), "hi")
                        .success())
                .isEqualTo("aGk=\n");
    }

    @Test
    void theExtractedMessagesMatchTheTranslation() {
        assertThat(Folders.read(relay.path("target/po/relay.pot")))
                .contains("#: relay.ssent\n#, object-pascal-format\nmsgid \"Sent: %s\"");
        Command.run(relay.directory(), "msgcmp", "src/main/po/relay.de.po", "target/po/relay.pot")
                .success();
    }

    @Test
    void theLibraryIsDocumented() {
        assertThat(Folders.read(root.path("wire/target/apidocs/Loopback.TListener.html")))
                .contains("Waits for a caller.");
    }
}
