package dev.fpcmaven.upstream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.io.process.ChildProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetcherTest {
    @TempDir
    Path temporary;

    private Path repository;
    private Path unpacked;

    private record LocalFiles(boolean isOffline) implements Network {
        @Override
        public void download(String url, Path file, long limit) throws IOException {
            Files.copy(Path.of(URI.create(url)), file);
        }

        @Override
        public Optional<String> proxyFor(String url) {
            return Optional.empty();
        }
    }

    @BeforeEach
    void aRepositoryWithARelease() throws IOException {
        repository = Files.createDirectories(temporary.resolve("the repository"));
        unpacked = temporary.resolve("unpacked");
        git("init", "-q", "-b", "trunk");
        Files.writeString(repository.resolve(".gitattributes"), "*.pas export-ignore eol=crlf");
        commit("one\n");
        git("tag", "-a", "-m", "release", "v3.9");
    }

    @Test
    void aTagGivesTheVersionAndLaterCommitsSortAfterIt() throws IOException {
        commit("two\n");
        String early = find(Optional.empty()).version().orElseThrow();
        for (int count = 0; count < 9; count++) {
            commit("more " + count);
        }

        assertThat(find(Optional.of("v3.9")).version()).contains("3.9");
        assertThat(Stream.of("3.9", early, find(Optional.of("trunk")).version().orElseThrow(), "3.9.1")
                        .map(ComparableVersion::new))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThatThrownBy(() -> find(Optional.of("v4"))).hasMessageContaining("no tag, branch or commit 'v4'");
    }

    @Test
    void anotherMachineGetsThePinnedFilesAsTheyWereCommittedAndThenWorksOffline() throws IOException {
        Pin pin = find(Optional.empty()).pin();
        commit("two\n");
        assertThatThrownBy(() -> fetcher("other", true).unpack(pin, unpacked)).hasMessageContaining("fpc:go-offline");

        fetcher("other", false).unpack(pin, unpacked);
        Files.writeString(unpacked.resolve("a.pas"), "edited");
        fetcher("other", true).unpack(pin, unpacked);

        assertThat(unpacked.resolve("a.pas")).binaryContent().asString(UTF_8).isEqualTo("one\n");
    }

    @Test
    void aMovedTagIsAnError() throws IOException {
        Pin pin = find(Optional.of("v3.9")).pin();
        commit("two\n");
        git("tag", "-f", "v3.9");

        assertThatThrownBy(() -> fetcher("other", false).unpack(pin, unpacked))
                .hasMessageContainingAll("v3.9", "has moved", pin.id());
    }

    @Test
    void anArchiveLosesItsTopFolderAndIsPinnedByItsBytes() throws IOException {
        for (String format : new String[] {"zip", "tar.gz", "tar"}) {
            Path archive = temporary.resolve("money-1.2." + format);
            git("archive", "--prefix=money/", "-o", archive.toString(), "HEAD");

            Fetcher.Found found =
                    fetcher("store", false).findArchive(archive.toUri().toString());
            fetcher("store", true).unpack(found.pin(), unpacked);

            assertThat(found.version()).contains("1.2");
            assertThat(unpacked.resolve(".gitattributes")).exists();
            Files.writeString(archive, "other");
            assertThatThrownBy(() -> fetcher("other", false).unpack(found.pin(), unpacked))
                    .hasMessageContaining("now has other bytes");
            assertThatThrownBy(() ->
                            fetcher("other", false).findArchive(found.pin().url()))
                    .hasMessageContaining("is not a zip");
        }
    }

    @Test
    void anArchiveMayNotReachOutOfItsFolderNorAUrlHoldALogin() throws IOException {
        Path archive = temporary.resolve("money.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("../outside.pas"));
        }

        assertThatThrownBy(() ->
                        fetcher("store", false).findArchive(archive.toUri().toString()))
                .hasMessageContaining("../outside.pas");
        assertThatThrownBy(() -> Pin.requirePlain("https://me:secret@example.com/a.git"))
                .hasMessageContaining("holds a login")
                .hasMessageNotContaining("secret");
    }

    @Test
    void aDigitInANameIsNoVersion() {
        assertThat(Stream.of(
                                "utf8tools-1.0",
                                "sdl2_2.3",
                                "release_3_0",
                                "V40",
                                "version1.2-rc1",
                                "lib-x86_64",
                                "delphi7")
                        .map(tag -> Git.versionIn(tag).orElse("none")))
                .containsExactly("1.0", "2.3", "3.0", "40", "1.2-rc1", "none", "none");
    }

    private Fetcher.Found find(Optional<String> ref) throws IOException {
        return fetcher("store", false).findCommit(repository.toString(), ref);
    }

    private Fetcher fetcher(String store, boolean offline) {
        return new Fetcher(temporary.resolve(store), new LocalFiles(offline), new RecordingLog(), note -> {});
    }

    private void commit(String text) throws IOException {
        Files.writeString(repository.resolve("a.pas"), text);
        git("add", ".");
        git("commit", "-q", "-m", "a change");
    }

    private void git(String... arguments) throws IOException {
        ChildProcess.Outcome outcome = ChildProcess.run(new ProcessBuilder(Stream.concat(
                                Stream.of("git", "-c", "user.name=test", "-c", "user.email=test@example.com"),
                                Stream.of(arguments))
                        .toList())
                .directory(repository.toFile()));
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
    }
}
