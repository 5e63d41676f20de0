package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** After any sequence of edits a rebuild behaves as a clean build does. {@code -Dedits=N} sets the length of each. */
class NeverStaleTest {

    @Property(tries = 4, seed = "20261221", shrinking = ShrinkingMode.OFF, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void aRebuildPrintsWhatACleanBuildPrints(@ForAll long seed) throws IOException {
        Path folder = Files.createTempDirectory("never-stale");
        try {
            RandomProject project = new RandomProject(seed);
            Random random = new Random(seed);
            Optional<UnitCache> cache = Optional.of(new UnitCache(folder.resolve("cache"), 20 << 20));
            int edits = Integer.getInteger("edits", 15);

            for (int step = 0; step < edits; step++) {
                String edit = project.edit();
                String rebuilt =
                        build(project, folder.resolve("incremental"), random.nextBoolean() ? cache : Optional.empty());
                FileTrees.delete(folder.resolve("clean"));
                String clean = build(project, folder.resolve("clean"), Optional.empty());

                assertThat(rebuilt)
                        .as("step %d, %s", step, edit)
                        .isEqualTo(clean)
                        .isEqualTo(project.expectedOutput());
            }
        } finally {
            FileTrees.delete(folder);
        }
    }

    private static String build(RandomProject project, Path folder, Optional<UnitCache> cache) throws IOException {
        TestModule library = module(project, folder.resolve("library"), true, cache);
        library.product = Product.UNITS;
        TestModule program = module(project, folder.resolve("program"), false, cache);
        program.upstream = TestModule.upstreamOf(library.build());
        program.build();
        return program.run("main");
    }

    private static TestModule module(RandomProject project, Path root, boolean library, Optional<UnitCache> cache)
            throws IOException {
        TestModule module = new TestModule(root).with(settings -> settings.defines(project.defines()));
        module.cache = cache;
        FileTrees.delete(module.path(""));
        project.files(library).forEach(module::file);
        return module;
    }
}
