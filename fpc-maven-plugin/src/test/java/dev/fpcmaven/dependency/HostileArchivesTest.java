package dev.fpcmaven.dependency;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jars that the plugin would never write. */
class HostileArchivesTest {
    private static final String DESCRIPTOR = """
            <module format="1"><packaging>fpc-library</packaging><distribution>source</distribution><sourceDigest/>
            <build><root>.</root><sourceDirectory>.</sourceDirectory>%s</build></module>""";

    @TempDir
    Path folder;

    private interface Entries {
        void addTo(ZipArchiveOutputStream zip) throws IOException;
    }

    /** Also the guard of format 1: this text must open in every later release. */
    @Test
    void aJarInFormatOneOpens() throws IOException {
        TestModule app = new TestModule(folder.resolve("app")).app("a", "X");
        String settings = """
                <includeDirectory>inc</includeDirectory><exclude>broken</exclude><unit>a</unit><mode>delphi</mode><compilerArg>-Cr</compilerArg>
                <platform target="unix"><define>VALUE:=7</define></platform><somethingNewer/>""";

        Published.resolve(
                app,
                jar(
                        DESCRIPTOR.formatted(settings),
                        zip -> add(
                                zip,
                                "sources/a.pas",
                                "unit a; interface const X = {$IFOPT R+}VALUE{$ENDIF}; implementation end.")));

        assertThat(app.output()).isEqualTo("7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../evil.pas",
                "sources/../../../../evil.pas",
                "/tmp/evil.pas",
                "C:/evil.pas",
                "sources/.. /evil.pas"
            })
    void anEntryOutsideTheFolderIsRefused(String name) throws IOException {
        assertThat(refusal(jar(DESCRIPTOR.formatted(""), zip -> add(zip, name, ""))))
                .contains("outside its folder");
        assertThat(FileTrees.files(folder)).noneMatch(file -> file.endsWith("evil.pas"));
    }

    @Test
    void aLinkIsRefused() throws IOException {
        assertThat(refusal(jar(DESCRIPTOR.formatted(""), zip -> {
                    ZipArchiveEntry link = new ZipArchiveEntry("sources/link.pas");
                    link.setUnixMode(0120777);
                    zip.putArchiveEntry(link);
                    zip.write("../../other".getBytes(UTF_8));
                    zip.closeArchiveEntry();
                })))
                .contains("'sources/link.pas' is a link");
    }

    @Test
    void tooManyEntriesAreRefused() throws IOException {
        assertThat(refusal(jar(DESCRIPTOR.formatted(""), zip -> {
                    for (int i = 0; i < Archive.FILE_LIMIT; i++) {
                        add(zip, "sources/" + i, "");
                    }
                })))
                .contains("limit of 50,000 entries");
    }

    @ParameterizedTest
    @CsvSource({"2000000000,limit of 1 GB", "10,larger than it says"})
    void anEntryThatIsOrClaimsToBeTooLargeIsRefused(int declaredSize, String reason) throws IOException {
        Published jar = jar(DESCRIPTOR.formatted(""), zip -> add(zip, "sources/big.inc", " ".repeat(1 << 20)));
        byte[] bytes = Files.readAllBytes(jar.jar());
        int record = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(record + 24, declaredSize);
        Files.write(jar.jar(), bytes);

        assertThat(refusal(jar)).contains(reason);
    }

    @Test
    void anExternalEntityIsRefused() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "SECRET");
        String descriptor = "<!DOCTYPE module [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]>"
                + DESCRIPTOR.formatted("<define>&x;</define>");

        assertThat(refusal(jar(descriptor, zip -> {})))
                .contains("has a DOCTYPE")
                .doesNotContain("SECRET");
    }

    @Test
    void aNewerFormatAsksForANewerPlugin() throws IOException {
        assertThat(refusal(jar("<module format='2'/>", zip -> {}))).contains("is in format 2", "Upgrade the plugin");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-FC/bin/true",
                "-FR/bin/true",
                "-e/tmp",
                "-XP/tmp/x-",
                "-k-o/tmp/x",
                "-o/tmp/x",
                "@/tmp/file",
                "-FE/tmp",
                "-FU/tmp",
                "-Fe/tmp/log",
                "-FD/tmp",
                "-Fu/tmp",
                "-Fi/etc",
                "-Aas",
                "-sh",
                "-OWall",
                "-FW/tmp/x",
                "-Fr/tmp/x",
                "-vv",
                "-O2 -k-x",
                "-O2&#10;-k-x",
                "-Fc../../x",
                "-Xp/tmp",
                "-Vx",
                "x.pas"
            })
    void anOptionOffTheListIsRefused(String option) throws IOException {
        String argument = "<compilerArg>" + option + "</compilerArg>";

        assertThat(refusal(jar(DESCRIPTOR.formatted(argument), zip -> {})))
                .contains("is not among those that a published library may pass");
        assertThat(refusal(
                        jar(DESCRIPTOR.formatted("<platform target='win64'>" + argument + "</platform>"), zip -> {})))
                .contains("is not among those");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<sourceDirectory>../..</sourceDirectory>",
                "<includeDirectory>/etc</includeDirectory>",
                "<libraryDirectory>a\\..\\..</libraryDirectory>",
                "<define>A -k-x</define>",
                "<mode>objfpc -k-x</mode>"
            })
    void otherSettingsCannotReachOutEither(String setting) throws IOException {
        assertThat(refusal(jar(DESCRIPTOR.formatted(setting), zip -> {})))
                .contains("The descriptor of test:hostile:1 is refused");
    }

    @Test
    void aJarThatIsNoZipIsNamed() throws IOException {
        Published jar = jar("", zip -> {});
        Files.writeString(jar.jar(), "<html>a proxy's error page</html>");

        assertThat(refusal(jar)).contains("is damaged", "Delete " + jar.jar());
    }

    private String refusal(Published jar) {
        BuildException refusal = catchThrowableOfType(
                BuildException.class, () -> Published.resolve(new TestModule(folder.resolve("app")), jar));
        assertThat(refusal).hasMessageContaining("test:hostile:1");
        return refusal.getMessage();
    }

    private Published jar(String descriptor, Entries entries) throws IOException {
        Path jar = folder.resolve("hostile.jar");
        try (ZipArchiveOutputStream zip =
                new ZipArchiveOutputStream(new java.io.BufferedOutputStream(Files.newOutputStream(jar)))) {
            add(zip, Descriptor.ENTRY, descriptor);
            entries.addTo(zip);
        }
        return new Published(new Coordinates("test", "hostile", "1"), jar, Map.of());
    }

    private static void add(ZipArchiveOutputStream zip, String name, String text) throws IOException {
        zip.putArchiveEntry(new ZipArchiveEntry(name));
        zip.write(text.getBytes(UTF_8));
        zip.closeArchiveEntry();
    }
}
