package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings on executions, as each Maven hands them over. */
class ExecutionSettingsIT {
    @TempDir
    Path temporary;

    @ParameterizedTest
    @ValueSource(strings = {"current", "3.9.16", "4.0.0-rc-4"})
    void theCompileExecutionsShipAndTheTestExecutionsDoNot(String version) {
        Project root = Project.copyOf("settings-on-executions", temporary)
                .with(version.equals("current") ? Maven.current() : Maven.version(version));

        assertThat(root.mvn("install")).contains("Tests run: 1, Failures: 0, Errors: 0");
        assertThat(root.module("app").run("app")).isEqualTo("release metric");

        root.module("app").mvn("clean", "compile");
        assertThat(root.module("app").run("app")).as("from the installed jar").isEqualTo("release metric");
    }

    @Test
    void aConflictNamesBothLines() {
        Project lib = Project.copyOf("settings-on-executions", temporary)
                .module("lib")
                .replace("pom.xml", "default-test</id>", "default-package</id>");

        assertThat(lib.mvnFails("compile"))
                .containsPattern(
                        "<defines> is METRIC in the execution default-compile \\(.*pom.xml:\\d+\\), and TESTING in the execution default-package \\(.*pom.xml:\\d+\\)");
    }
}
