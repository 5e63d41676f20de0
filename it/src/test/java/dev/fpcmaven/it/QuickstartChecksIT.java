package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What {@code scripts/quickstart} does before it builds, on machines that lack something. Each machine is a PATH of its
 * own, whose apt-get and sudo only record their calls and whose Maven refuses to build.
 */
class QuickstartChecksIT {
    private static final String UPDATE = "apt-get update -qq";
    private static final String INSTALL =
            "apt-get install -y -qq --no-install-recommends fp-compiler fp-units-fcl libc6-dev";
    private static final String REACHED_MAVEN = "The plugin could not be installed";
    private static final String JDK = System.getProperty("java.home");

    @TempDir
    Path temporary;

    private String realCompiler;

    @BeforeEach
    void aDebianMachineWithoutFreePascal() {
        Folders.write(temporary.resolve("calls"), "");
        Command.run(temporary, "sh", "-ec", """
                mkdir -p bin checkout/scripts elsewhere
                cp "$0/pom.xml" checkout
                cp "$0/scripts/quickstart" checkout/scripts
                for tool in bash cat dirname env ls mkdir mktemp mv rm sed tr; do cp "$(command -v $tool)" bin; done
                """, Path.of("..").toAbsolutePath()).success();
        realCompiler = "PATH='" + System.getenv("PATH") + "' exec fpc \"$@\"";
        Folders.script(temporary.resolve("packages/fpc"), realCompiler);
        tool("java", "");
        tool("id", "echo 0");
        maven("3.8.7", "17.0.1", JDK);
        tool("apt-get", """
                echo "apt-get $*" >>'%1$s/calls'
                [ "$1" != install ] || mv '%1$s/packages/fpc' '%1$s/bin'""".formatted(temporary));
    }

    @Test
    void anAbsentCompilerIsInstalledWithOnlyWhatIsNeeded() {
        assertThat(quickstart().failure())
                .contains("Free Pascal was not found. Installing fp-compiler fp-units-fcl libc6-dev", REACHED_MAVEN);
        assertThat(calls()).containsExactly(UPDATE, INSTALL);
    }

    @Test
    void aCompilerThatIsThereIsUsed() {
        tool("fpc", realCompiler);

        assertThat(quickstart().failure()).contains(REACHED_MAVEN).doesNotContain("was not found");
        assertThat(calls()).isEmpty();
    }

    @Test
    void aUserWhoIsNotRootInstallsThroughSudo() {
        tool("id", "echo 1000");
        tool("sudo", "echo sudo >>'" + temporary.resolve("calls") + "'; exec \"$@\"");

        assertThat(quickstart().failure()).contains(REACHED_MAVEN);
        assertThat(calls()).containsExactly("sudo", UPDATE, "sudo", INSTALL);
    }

    @Test
    void withoutSudoItSaysWhatRootMustRun() {
        tool("id", "echo 1000");

        assertThat(quickstart().failure()).contains("no sudo", "As root, run: apt-get install");
        assertThat(calls()).isEmpty();
    }

    @Test
    void withoutAptItSaysWhatToInstall() {
        Folders.delete(temporary.resolve("bin/apt-get"));

        assertThat(quickstart().failure()).contains("Install Free Pascal 3.2").doesNotContain(REACHED_MAVEN);
    }

    @Test
    void aFailedInstallationEndsIt() {
        tool("apt-get", "exit 100");

        assertThat(quickstart().failure())
                .contains("Free Pascal could not be installed")
                .doesNotContain(REACHED_MAVEN);
    }

    @Test
    void aCompilerWithoutFpcUnitIsNamed() {
        tool("fpc", realCompiler + " -n");

        assertThat(quickstart().failure()).contains("apt install fp-units-fcl").doesNotContain(REACHED_MAVEN);
    }

    @Test
    void aMissingJavaIsNamed() {
        Folders.delete(temporary.resolve("bin/java"));

        assertRefused(quickstart(), "Java was not found. Install a JDK");
    }

    @Test
    void anOldJavaIsNamed() {
        maven("3.9.9", "11.0.2", JDK);

        assertRefused(quickstart(), "Java 11.0.2, which is too old");
    }

    @Test
    void aJavaWithoutACompilerIsNamed() {
        maven("3.10.0", "21", temporary.toString());

        assertRefused(quickstart(), temporary + ", which has no Java compiler");
    }

    @Test
    void aMissingMavenIsNamed() {
        Folders.delete(temporary.resolve("bin/mvn"));

        assertRefused(quickstart(), "Maven (mvn) was not found");
    }

    @Test
    void anOldMavenIsNamed() {
        maven("3.8.6", "17.0.1", JDK);

        assertRefused(quickstart(), "Maven 3.8.6 is too old");
    }

    @Test
    void aFolderThatIsNotEmptyIsLeftAlone() {
        Path mine = temporary.resolve("elsewhere/my work/.notes");
        Folders.write(mine, "mine");

        assertRefused(quickstart("my work"), mine.getParent() + " is not empty");
        assertThat(Folders.files(mine.getParent())).containsExactly(mine);
    }

    @Test
    void aFileIsNotTakenForAFolder() {
        Folders.write(temporary.resolve("elsewhere/notes"), "mine");

        assertRefused(quickstart("notes"), "notes is not a folder");
    }

    @Test
    void theDefaultFolderIsHelloBesideTheCheckout() {
        Folders.write(temporary.resolve("hello/notes"), "mine");

        assertRefused(quickstart(), temporary.resolve("hello") + " is not empty");
    }

    @ParameterizedTest
    @CsvSource({"shop/, shop", "'a b.c!', a-b-c", "..., hello", "System, System-app", "sysutils, sysutils-app"})
    void theProjectGetsAUsableNameFromItsFolder(String folder, String name) {
        tool("mvn", "case \"$*\" in *:generate*) exit 1 ;; esac");

        assertThat(quickstart(folder).failure()).contains("Generating the project " + name + " in ");
    }

    @Test
    void unknownArgumentsGetTheUsage() {
        assertRefused(quickstart("--force"), "Usage: scripts/quickstart [folder]");
        assertRefused(quickstart("one", "two"), "Usage: scripts/quickstart [folder]");
    }

    private void assertRefused(Command quickstart, String message) {
        assertThat(quickstart.failure()).contains(message).doesNotContain(REACHED_MAVEN);
        assertThat(calls()).as("nothing is installed").isEmpty();
    }

    private void tool(String name, String body) {
        Folders.script(temporary.resolve("bin").resolve(name), body);
    }

    private void maven(String version, String javaVersion, String javaHome) {
        tool("mvn", """
                [ "$*" = '-B -v' ] || exit 1
                echo 'Apache Maven %s'
                echo 'Java version: %s, vendor: Any, runtime: %s'
                echo 'Default locale: en'""".formatted(version, javaVersion, javaHome));
    }

    private List<String> calls() {
        return Folders.read(temporary.resolve("calls")).lines().toList();
    }

    private Command quickstart(String... arguments) {
        ProcessBuilder builder = Command.builder(
                temporary.resolve("elsewhere"),
                Stream.concat(Stream.of("../checkout/scripts/quickstart"), Stream.of(arguments))
                        .toArray());
        builder.environment().clear();
        builder.environment().put("PATH", temporary.resolve("bin").toString());
        return Command.run(builder, "");
    }
}
