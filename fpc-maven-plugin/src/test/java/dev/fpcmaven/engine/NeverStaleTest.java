package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * After any sequence of edits, the programs of a rebuild print what those of {@code fpc -B} print. An edit that
 * {@code fpc -B} rejects is taken back. {@code -Dedits=N} sets the length of each sequence, and {@code -Dshift=N} gives others. A failure leaves its folder.
 */
class NeverStaleTest {
    private static final List<RandomProject.Part> WITH_PROGRAMS =
            List.of(RandomProject.Part.PROGRAM, RandomProject.Part.TESTS);

    @Property(tries = 4, seed = "20261221", shrinking = ShrinkingMode.OFF, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void aRebuildPrintsWhatPlainFpcPrints(@ForAll long given) throws IOException {
        long seed = Long.getLong("shift", 0) + given;
        Path folder = Files.createTempDirectory("never-stale");
        Random random = new Random(seed);
        Optional<UnitCache> cache = Optional.of(new UnitCache(folder.resolve("cache"), 20 << 20));
        List<Long> edits = new ArrayList<>();
        int wanted = Integer.getInteger("edits", 25);
        for (int tries = 0; edits.size() < wanted; tries++) {
            assertThat(tries).as("most edits are accepted").isLessThan(wanted * 3);
            RandomProject project = new RandomProject(seed, edits);
            long next = random.nextLong();
            String step = "step " + edits.size() + ", " + project.edit(next) + ", in " + folder;
            Optional<List<String>> expected = plain(project, folder.resolve("plain"));
            if (expected.isPresent()) {
                edits.add(next);
                // Otherwise one crash would keep the rest of the sequence from trying any shortcut.
                if (random.nextInt(8) == 0) {
                    for (RandomProject.Part part : RandomProject.Part.values()) {
                        FileTrees.delete(folder.resolve(part + "/target"));
                    }
                }
                assertThat(built(project, folder, cache.filter(any -> random.nextBoolean()), step))
                        .as(step)
                        .isEqualTo(expected.get());
            }
        }
        FileTrees.delete(folder);
    }

    private static Optional<List<String>> plain(RandomProject project, Path folder) throws IOException {
        FileTrees.delete(folder);
        Files.createDirectories(folder);
        for (RandomProject.Part part : RandomProject.Part.values()) {
            for (Map.Entry<String, String> file : project.files(part).entrySet()) {
                Files.writeString(
                        folder.resolve(file.getKey().replaceAll(".*/", "").toLowerCase(Locale.ROOT)), file.getValue());
            }
        }
        List<String> printed = new ArrayList<>();
        for (RandomProject.Part part : WITH_PROGRAMS) {
            Path output = Files.createDirectory(folder.resolve(part.name()));
            List<String> command = new ArrayList<>(List.of(
                    TestModule.COMPILER.executable().toString(),
                    "-B",
                    "-v0",
                    "-O2",
                    "-Mobjfpc",
                    "-Scghi",
                    "-FE" + output));
            command.addAll(CompilerArguments.forDefines(project.defines()));
            command.add(RandomProject.programOf(part) + ".pas");
            if (ChildProcess.run(command, folder).exitCode() != 0) {
                return Optional.empty();
            }
            printed.add(ChildProcess.run(
                            List.of(output.resolve(RandomProject.programOf(part))
                                    .toString()),
                            folder)
                    .output()
                    .strip());
        }
        return Optional.of(printed);
    }

    private static List<String> built(RandomProject project, Path folder, Optional<UnitCache> cache, String step)
            throws IOException {
        List<BuildResult> below = new ArrayList<>();
        List<String> printed = new ArrayList<>();
        for (RandomProject.Part part : RandomProject.Part.values()) {
            TestModule module = new TestModule(folder.resolve(part.name()))
                    .with(settings -> settings.defines(project.defines())
                            .compilerArgs(part == RandomProject.Part.TESTS ? List.of("-Sa") : List.of()));
            module.cache = cache;
            module.product = WITH_PROGRAMS.contains(part) ? Product.PROGRAMS : Product.UNITS;
            module.upstream = TestModule.upstreamOf(below.toArray(BuildResult[]::new));
            FileTrees.delete(module.path(""));
            project.files(part).forEach(module::file);
            assertThatCode(() -> below.add(module.build()))
                    .as("%s, %s", step, part)
                    .doesNotThrowAnyException();
            if (WITH_PROGRAMS.contains(part)) {
                printed.add(module.run(RandomProject.programOf(part)));
            }
        }
        return printed;
    }
}
