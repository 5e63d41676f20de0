package dev.fpcmaven.upstream;

import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Fetches sources, and keeps each version as a zip in a folder.
 *
 * @param notes is told what is left out
 */
public record Fetcher(Path store, Network network, BuildLog log, Consumer<String> notes) {
    private static final long SECONDS_BETWEEN_REPORTS = 5;

    /** What a name such as a branch stands for today.
     *
     * @param version that of the tag, or one that sorts after the last release
     * @param distance what makes any other version unique, where the history has no release
     */
    public record Found(Pin pin, Optional<String> version, String distance) {}

    /** Makes a folder of our own hold exactly the pinned files. */
    public void unpack(Pin pin, Path folder) throws IOException {
        if (!Files.exists(zipOf(pin))) {
            Files.createDirectories(store);
            try (ExclusiveLock lock = ExclusiveLock.acquire(
                    store.resolve(pin.id() + ".lock"),
                    () -> log.info("Waiting for another build, which is fetching " + pin.url()))) {
                if (!Files.exists(zipOf(pin))) {
                    fetching(
                            pin.url(),
                            scratch -> pin instanceof Pin.Commit commit
                                    ? fetch(commit, scratch)
                                    : download(pin.url(), Optional.of(pin.id()), scratch));
                }
            }
        }
        Archive.unpack(zipOf(pin), folder, pin.url());
    }

    /** A tag, a branch or a commit. Without one, it is the default branch. */
    public Found findCommit(String url, Optional<String> ref) throws IOException {
        return fetching(Pin.requirePlain(url), scratch -> {
            Git git = Git.in(scratch.resolve("git"), network.proxyFor(url));
            Optional<String> tagged = ref.isPresent() ? git.fetchTag(url, ref.get()) : Optional.empty();
            Optional<String> release = tagged.flatMap(any -> Git.versionIn(ref.orElseThrow()));
            if (release.isEmpty()) {
                git = Git.in(scratch.resolve("history"), network.proxyFor(url));
                git.fetchAll(url);
            }
            String commit = (tagged.isPresent() ? tagged : git.commitOf(ref.orElse("HEAD")))
                    .orElseThrow(() -> new BuildException(url + " has no "
                            + ref.map(name -> "tag, branch or commit '" + name + "'. Check -Dfpc.ref.")
                                    .orElse("default branch. Name one with -Dfpc.ref.")));
            Pin pin = keep(git, new Pin.Commit(url, commit, ref.filter(any -> release.isPresent())), scratch);
            return release.isPresent()
                    ? new Found(pin, release, "")
                    : new Found(pin, git.describe(commit), git.distanceOf(commit));
        });
    }

    /** Its version is the one in its file's name. */
    public Found findArchive(String url) throws IOException {
        String name = url.substring(url.lastIndexOf('/') + 1).replaceFirst("(?i)\\.(zip|tgz|tar(\\.\\w+)?)$", "");
        return new Found(
                fetching(Pin.requirePlain(url), scratch -> download(url, Optional.empty(), scratch)),
                Git.versionIn(name).filter(version -> version.contains(".")),
                "");
    }

    private Pin fetch(Pin.Commit pin, Path scratch) throws IOException {
        Git git = Git.in(scratch.resolve("git"), network.proxyFor(pin.url()));
        Optional<String> tagged =
                pin.tag().isPresent() ? git.fetchTag(pin.url(), pin.tag().get()) : Optional.empty();
        if (tagged.filter(commit -> !commit.equals(pin.id())).isPresent()) {
            throw new BuildException(
                    "The tag " + pin.tag().orElseThrow() + " of " + pin.url() + " has moved: it names the commit "
                            + tagged.get() + ", and the POM pins " + pin.id()
                            + ".\nTo take the new one, import again with another -Dversion. To keep the old one, take <tag> out of <upstream>.");
        }
        if (tagged.isEmpty()) {
            git.fetchCommit(pin.url(), pin.id());
        }
        if (git.commitOf(pin.id()).isEmpty()) {
            throw new BuildException(pin.url() + " no longer has the commit " + pin.id()
                    + ". Name a repository that has it in <upstream>, or import again.");
        }
        return keep(git, pin, scratch);
    }

    private Pin keep(Git git, Pin.Commit pin, Path scratch) throws IOException {
        Path tar = scratch.resolve("commit.tar");
        git.archive(pin.id(), tar);
        return keep(tar, pin);
    }

    private Pin download(String url, Optional<String> expected, Path scratch) throws IOException {
        Path file = scratch.resolve("download");
        network.download(url, file, Archive.SIZE_LIMIT);
        String digest = Digest.ofFile(file).hex();
        if (expected.filter(pinned -> !pinned.equals(digest)).isPresent()) {
            throw new BuildException(
                    url + " now has other bytes: their SHA-256 is " + digest + ", and the POM pins " + expected.get()
                            + ".\nTo take them, import again with another -Dversion. To keep the old ones, name a copy of the old file in <upstream>.");
        }
        return keep(file, new Pin.Download(url, digest));
    }

    private Pin keep(Path fetched, Pin pin) throws IOException {
        Files.createDirectories(store);
        Path draft = FileTrees.draftOf(zipOf(pin));
        try {
            List<String> links = new SourceZip(fetched, pin.url()).write(draft, pin instanceof Pin.Commit);
            if (!links.isEmpty()) {
                notes.accept("Symbolic links are left out: " + String.join(", ", links));
            }
            HeldFiles.move(draft, zipOf(pin));
        } finally {
            Files.deleteIfExists(draft);
        }
        return pin;
    }

    private Path zipOf(Pin pin) {
        return store.resolve(pin.id() + ".zip");
    }

    /** Works in a scratch folder, and says now and then how much has arrived there. */
    private <T> T fetching(String url, IoFunction<Path, T> work) throws IOException {
        if (network.isOffline()) {
            throw new BuildException("Maven is offline, so " + url
                    + " cannot be fetched. An import must be online. For a build, run mvn fpc:go-offline first.");
        }
        log.info("Fetching " + url);
        ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Future<?> unused = reporter.scheduleWithFixedDelay(
                    () -> log.info("  " + (sizeOf(scratch.path()) >> 10) + " kB so far"),
                    SECONDS_BETWEEN_REPORTS,
                    SECONDS_BETWEEN_REPORTS,
                    TimeUnit.SECONDS);
            return work.apply(scratch.path());
        } finally {
            reporter.shutdownNow();
        }
    }

    /** Files come and go meanwhile. */
    private static long sizeOf(Path place) {
        return FileTrees.list(place)
                .map(names -> names.stream()
                        .mapToLong(name -> sizeOf(place.resolve(name)))
                        .sum())
                .orElseGet(place.toFile()::length);
    }
}
