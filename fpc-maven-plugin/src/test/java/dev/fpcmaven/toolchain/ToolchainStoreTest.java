package dev.fpcmaven.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolchainStoreTest {
    private static final Digest KEY = Digest.ofParts("a tool");

    private final AtomicInteger made = new AtomicInteger();

    @TempDir
    Path root;

    @Test
    void aFolderIsMadeOnceAndAgainWhenItIsDamaged() throws IOException {
        Path folder = folder();
        assertThat(folder()).isEqualTo(folder);
        assertThat(made).hasValue(1);

        Files.writeString(folder.resolve("tool"), "WHOLE");
        assertThat(folder().resolve("tool")).hasContent("whole");
        Files.delete(folder.resolve("tool"));
        assertThat(folder().resolve("tool")).hasContent("whole");
        assertThat(made).hasValue(3);
    }

    @Test
    void whatAFailedMakerLeftIsNotUsed() throws IOException {
        assertThatThrownBy(() -> store().folder(KEY, "a tool", folder -> {
                    Files.writeString(folder.resolve("half"), "");
                    throw new BuildException("no");
                }))
                .hasMessage("no");

        assertThat(FileTrees.names(folder())).contains("tool").doesNotContain("half");
    }

    @Test
    void aCacheThatCannotBeWrittenLeavesTheOtherPlace() throws IOException {
        Files.writeString(root.resolve("cache"), "a file");

        assertThat(folder()).hasParent(root.resolve("target"));
    }

    @Test
    void aStoreThatMayOnlyLookMakesNothing() throws IOException {
        ToolchainStore looking = new ToolchainStore(store().cache(), Optional.empty(), new RecordingLog());
        assertThatThrownBy(() -> looking.folder(KEY, "a tool", this::make)).isInstanceOf(NoSuchFileException.class);

        assertThat(folder()).isEqualTo(looking.folder(KEY, "a tool", this::make));
        assertThat(made).hasValue(1);
    }

    @Test
    void aFullCacheKeepsAToolchainThatIsInUseAndDropsAnOldOne() throws IOException {
        ToolchainStore store = store();
        Path old = store.folder(Digest.ofParts("another"), "another", this::make);
        Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofDays(2))));
        Path used = store.folder(KEY, "a tool", this::make);

        store.cache().orElseThrow().trim(new RecordingLog());

        assertThat(used.resolve("tool")).exists();
        assertThat(old).doesNotExist();
    }

    private Path folder() throws IOException {
        return store().folder(KEY, "a tool", this::make);
    }

    private void make(Path folder) throws IOException {
        made.incrementAndGet();
        Files.writeString(folder.resolve("tool"), "whole");
    }

    private ToolchainStore store() {
        return new ToolchainStore(
                Optional.of(new UnitCache(root.resolve("cache"), 1)),
                Optional.of(root.resolve("target")),
                new RecordingLog());
    }
}
