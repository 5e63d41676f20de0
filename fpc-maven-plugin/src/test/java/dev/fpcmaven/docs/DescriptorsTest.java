package dev.fpcmaven.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.maven.project.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is said about the goals in two places must agree. */
class DescriptorsTest {
    private final PluginDescription plugin =
            TestModule.unchecked(() -> PluginDescription.read(Path.of("target/plugin-enhanced.xml")));

    @ParameterizedTest
    @EnumSource(Setting.class)
    void aSettingIsReadFromThePropertyThatItsParameterDeclares(Setting setting) {
        assertThat(plugin.goals().stream()
                        .filter(goal -> goal.name().equals("compile"))
                        .flatMap(goal -> goal.parameters().stream()))
                .filteredOn(parameter -> parameter.name().equals(setting.element()))
                .singleElement()
                .extracting(parameter -> parameter.defaultValue().startsWith("${")
                        ? parameter.defaultValue().replaceAll("[${}]", "")
                        : parameter.property())
                .isEqualTo(setting.property().orElse(""));
    }

    @Test
    void m2eIsToldWhatToDoWithEveryGoal() throws IOException {
        String mapping = Files.readString(Path.of("target/classes/META-INF/m2e/lifecycle-mapping-metadata.xml"));

        assertThat(Pattern.compile("<goal>(.*)</goal>")
                        .matcher(mapping)
                        .results()
                        .map(goal -> goal.group(1)))
                .containsExactlyInAnyOrderElementsOf(plugin.goals().stream()
                        .map(PluginDescription.Goal::name)
                        .toList());
    }
}
