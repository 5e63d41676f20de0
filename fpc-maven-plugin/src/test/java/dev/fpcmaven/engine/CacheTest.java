package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.BuildMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    @TempDir
    Path folder;

    @Test
    void aCleanASecondCheckoutAndAnEarlierBranchAreRestored() {
        TestModule first = checkout("first", 1L << 30);
        first.build();
        first.clean();
        assertThat(first.build().work().restored()).hasSize(3);
        assertThat(first.log.lines()).containsExactly("[INFO] Restored 3 of 3 units and programs from the cache");

        TestModule second = checkout("second, elsewhere", 1L << 30);
        assertThat(second.compiled()).isEmpty();
        assertThat(second.run("app")).isEqualTo("one");

        assertThat(second.replace("base.pas", "interface", "interface const Branch = 1;")
                        .compiled())
                .hasSize(3);
        assertThat(second.replace("base.pas", " const Branch = 1;", "").compiled())
                .isEmpty();
        assertThat(second.run("app")).isEqualTo("one");
    }

    @Test
    void afterACleanABodyEditStillCostsOneUnit() {
        TestModule module = checkout("module", 1L << 30);
        module.build();
        module.clean();

        assertThat(module.replace("base.pas", "one", "two").compiled()).containsExactly("base.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("two");
    }

    @Test
    void debugOutputIsNotSharedBetweenFoldersBecauseItNamesItsOwn() {
        for (String name : List.of("first", "other")) {
            TestModule module = checkout(name, 1L << 30);
            module.toolset = TestModule.RELEASE.with(BuildMode.DEBUG);
            assertThat(module.compiled()).hasSize(3);
        }
    }

    @Test
    void aDamagedEntryIsAMissAndIsReplaced() throws IOException {
        TestModule module = checkout("module", 1L << 30);
        module.build();
        for (Path entry : entries()) {
            byte[] bytes = Files.readAllBytes(entry);
            bytes[bytes.length / 2] ^= 1;
            Files.write(entry, bytes);
        }
        module.clean();

        assertThat(module.compiled()).hasSize(3);
        assertThat(module.run("app")).isEqualTo("one");
        module.clean();
        assertThat(module.compiled()).isEmpty();
    }

    @Test
    void pastItsLimitTheLeastRecentlyUsedGo() throws IOException {
        TestModule unlimited = checkout("module", 1L << 30);
        unlimited.build();
        long oneBuild = size();
        unlimited.replace("base.pas", "one", "two").build();
        for (Path entry : entries()) {
            Files.setLastModifiedTime(entry, FileTime.fromMillis(1000));
        }
        Path notOurs = Files.writeString(folder.resolve("cache/v1/units/notes.txt"), "kept");
        long limit = oneBuild * 5 / 2;
        TestModule module = checkout("module", limit);
        assertThat(module.compiled()).as("'one' is used again").isEmpty();

        module.replace("base.pas", "one", "six").build();

        assertThat(size()).isLessThanOrEqualTo(limit);
        assertThat(notOurs).exists();
        assertThat(module.replace("base.pas", "six", "one").compiled()).isEmpty();
        assertThat(module.replace("base.pas", "one", "two").compiled()).contains("app.pas");
    }

    @Test
    void sourcesThatABuildIsReadingAreNotEvicted() throws IOException {
        TestModule module = checkout("module", 1);
        UnitCache cache = module.cache.orElseThrow();
        Path inUse = Files.createDirectories(cache.unpackedFolder(Digest.ofParts("in use")));
        Path idle = Files.createDirectories(cache.unpackedFolder(Digest.ofParts("idle")));
        Files.writeString(inUse.resolve("a.pas"), "unit a;");
        Files.writeString(idle.resolve("a.pas"), "unit a;");

        try (ExclusiveLock lock = ExclusiveLock.acquire(UnitCache.lockOf(inUse), () -> {})) {
            assertThat(module.output()).isEqualTo("one");
        }

        assertThat(inUse.resolve("a.pas")).exists();
        assertThat(idle).doesNotExist();
        assertThat(entries()).isEmpty();
    }

    @Test
    void aCacheThatCannotBeWrittenIsOnlyAWarning() throws IOException {
        Files.writeString(folder.resolve("cache"), "a file in the way");
        TestModule module = checkout("module", 1L << 30);

        assertThat(module.output()).isEqualTo("one");
        assertThat(module.log.lines())
                .filteredOn(line -> line.startsWith("[WARNING] The cache"))
                .hasSize(1);
    }

    private TestModule checkout(String name, long limit) {
        TestModule module = new TestModule(folder.resolve(name));
        module.cache = Optional.of(new UnitCache(folder.resolve("cache"), limit));
        return module.unit("base", "", "'one'").unit("mid", "base", "baseValue").app("mid", "midValue");
    }

    private List<Path> entries() throws IOException {
        return FileTrees.files(folder.resolve("cache/v1/units"));
    }

    private long size() throws IOException {
        return entries().stream().mapToLong(entry -> entry.toFile().length()).sum();
    }
}
