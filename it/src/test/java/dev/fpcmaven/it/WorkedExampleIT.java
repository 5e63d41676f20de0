package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/worked-example.md. */
class WorkedExampleIT {
    @TempDir
    Path temporary;

    @Test
    void theRelayBuildsRunsAndSpeaksGerman() {
        Project root = Project.in(temporary);
        Folders.copy(Path.of("../examples/relay"), root.directory());
        Project relay = root.module("relay");

        assertThat(root.mvn("-q", "compile", "fpc:run", "-pl", "relay", "-am", "-Dfpc.args=--message=hello")
                        .strip())
                .isEqualTo("Sent: aGVsbG8=\nReceived: HELLO");

        assertThat(root.mvn("verify", "fpc:messages", "fpc:doc")).doesNotContain("[WARNING]");
        Command.run(temporary, "unzip", relay.path("target/relay-1.0.0-" + Project.HOST + ".zip"), "-d", "unzipped")
                .success();
        Path program = temporary.resolve("unzipped/relay");
        ProcessBuilder german = Command.builder(temporary, program, "--message=hello");
        german.environment().put("LC_ALL", "de_DE.UTF-8");
        assertThat(Command.run(german, "").success()).isEqualTo("Gesendet: aGVsbG8=\nZurück: HELLO\n");
        assertThat(Command.run(temporary, program, "--version").success()).isEqualTo("relay 1.0.0\n");
        assertThat(Command.run(temporary, program).exitCode()).isEqualTo(2);
        assertThat(Command.run(temporary, root.path("wire/target/examples/" + Project.HOST + "/showframe"), "hi")
                        .success())
                .isEqualTo("aGk=\n");
        assertThat(Folders.read(relay.path("target/po/relay.pot")))
                .contains("#: relay.ssent\n#, object-pascal-format\nmsgid \"Sent: %s\"");
        Command.run(relay.directory(), "msgcmp", "src/main/po/relay.de.po", "target/po/relay.pot")
                .success();
        assertThat(Folders.read(root.path("wire/target/apidocs/Loopback.TListener.html")))
                .contains("Waits for a caller.");
    }
}
