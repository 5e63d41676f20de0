package dev.fpcmaven.toolchain.pinned;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.toolchain.ToolchainStore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives of compilers that are not as they were published. The compiler in them is a script, which must never run. */
@Tag("slow")
class CompilerArchiveTest {
    private static final Coordinates NAME = new Coordinates("com.example", "fpc", "1");

    private final SortedMap<String, Content> files = new TreeMap<>();

    @TempDir
    Path folder;

    @Test
    void aProgramThatIsNotThePublishedOneIsNotRun() throws IOException {
        describe("bin/ppc");
        Files.writeString(folder.resolve("ppc"), "#!/bin/sh\ntouch " + folder.resolve("ran"));
        files.put("bin/ppc", Content.ofProgram(folder.resolve("ppc")));

        assertThat(refusal()).contains("its files are not those that it was published with");
        assertThat(folder.resolve("ran")).doesNotExist();
        assertThat(FileTrees.files(folder.resolve("store")))
                .allMatch(file -> file.toString().endsWith(".lock"));
    }

    @Test
    void anEntryThatLeadsOutOfItsFolderIsRefused() throws IOException {
        files.put("../../escaped", Content.of(new byte[1]));
        describe("bin/ppc");

        assertThat(refusal()).contains("would be unpacked outside its folder");
        assertThat(folder.resolve("escaped")).doesNotExist();
    }

    @Test
    void aDescriptorCannotNameAProgramOutsideTheArchive() throws IOException {
        describe("bin/../../../bin/sh");

        assertThat(refusal()).contains("<executable> is missing or malformed");
    }

    @Test
    void aLaterFormatIsRefusedAndAnUnknownElementIsPassedOver() throws IOException {
        String xml = new String(describe("bin/ppc").toXml(), UTF_8);
        assertThat(CompilerDescriptor.read(
                                new ByteArrayInputStream(xml.replace("<host>", "<later>x</later><host>")
                                        .getBytes(UTF_8)),
                                "it")
                        .version())
                .isEqualTo("3.2.2");

        files.put(
                CompilerDescriptor.ENTRY,
                Content.of(xml.replace("format=\"1\"", "format=\"2\"").getBytes(UTF_8)));
        assertThat(refusal()).contains("format 2");
    }

    @Test
    void anotherZipIsNoCompiler() throws IOException {
        files.put("README", Content.of(new byte[1]));

        assertThat(refusal()).contains("com.example:fpc:1 is not a compiler");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fpc", "a:b", "a:b:[3,4)", "a:b:LATEST", "a:../b:1", "a:b:zip:1"})
    void onlyExactCoordinatesPinACompiler(String text) {
        assertThatThrownBy(() -> CompilerArchive.coordinatesOf(text))
                .hasMessageContaining("Write groupId:artifactId:version");
    }

    private CompilerDescriptor describe(String executable) throws IOException {
        files.put("bin/ppc", Content.of("published".getBytes(UTF_8)));
        CompilerDescriptor descriptor = new CompilerDescriptor(
                "3.2.2",
                TestModule.COMPILER.host(),
                executable,
                CompilerDescriptor.digestOf(files, CompilerDescriptor::isOfInstallation),
                Optional.empty());
        files.put(CompilerDescriptor.ENTRY, Content.of(descriptor.toXml()));
        return descriptor;
    }

    private String refusal() throws IOException {
        Path zip = folder.resolve("compiler.zip");
        ArchiveWriter.plain("zip").pack(zip, files, Instant.now());
        ToolchainStore store =
                new ToolchainStore(Optional.empty(), Optional.of(folder.resolve("store")), new RecordingLog());
        BuildException refusal = catchThrowableOfType(
                BuildException.class, () -> CompilerArchive.open(zip, NAME).compiler(store));
        assertThat(refusal).as("it is refused").isNotNull();
        return String.valueOf(refusal.getMessage());
    }
}
