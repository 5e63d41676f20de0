package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds that go wrong, through a script that runs the real compiler and adds the fault. */
class FaultsTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void create() throws IOException {
        Path script = folder.resolve("fpc");
        // The fault is in a file of its own, because the script itself is part of the compiler's identity.
        Files.writeString(folder.resolve("script"), """
                #!/bin/sh
                here=$(dirname "$0")
                case "$*" in *-vebq*) if [ -f "$here/fault" ]; then . "$here/fault"; fi ;; esac
                exec fpc "$@"
                """);
        // Copied by another process: a file that any thread of this one had open for writing may refuse to run.
        ChildProcess.run(List.of("install", "-m755", "script", "fpc"), folder);
        module = new TestModule(folder.resolve("module"));
        module.toolset = new Toolset(
                FpcCompiler.find(script.toString(), folder), TestModule.COMPILER.host(), BuildMode.RELEASE, List.of());
        module.cache = Optional.of(new UnitCache(folder.resolve("cache"), 1L << 30));
        module.unit("base", "", "'one'")
                .unit("mid", "base", "baseValue")
                .app("mid", "midValue")
                .build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"echo 'mid.pas(1,1) Fatal: (1026) Internal error 200611031'; exit 1", "kill -SEGV $$", "exit 0"})
    void whateverGoesWrongWithSeparateProcessesOneProcessTakesOver(String failure) throws IOException {
        fault("case \"$*\" in *-Ur*) " + failure + " ;; esac");
        module.replace("mid.pas", "baseValue", "baseValue + '!'");

        assertThat(module.compiled()).containsExactly("base.pas", "mid.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("one!");
        assertThat(module.log.text()).contains("[WARNING] The compiler crashed");
    }

    @Test
    void aFailureOfTheTwoStepLinkIsNotTheUsers() throws IOException {
        fault("case \"$*\" in *-Cn*) echo 'app.pas(1,1) Error: (5000) Identifier not found'; exit 1 ;; esac");

        assertThat(module.replace("app.pas", "(midValue)", "(midValue, 2)").output())
                .isEqualTo("one2");
    }

    /** Where the compiler enters a cycle decides what each member sees of the others. */
    @Test
    void aCycleIsEnteredInTheSameOrderWhenOneMemberIsCompiledAlone() throws IOException {
        fault(
                "case \"$*\" in *batch*) grep -oh '&[a-z]*' .fpc/units/fpc_maven_batch.pas | xargs >> \"$here/order\" ;; esac");
        module.replace("base.pas", "implementation", "implementation uses mid;").build();

        assertThat(module.replace("mid.pas", "Result := baseValue", "\nResult := baseValue")
                        .compiled())
                .containsExactly("mid.pas");
        assertThat(Files.readAllLines(folder.resolve("order"))).containsExactly("&base &mid", "&base &mid");
    }

    @Test
    void anUnknownVersionTakesNoShortcutAndIsStillRight() throws IOException {
        Path installed = folder.resolve("installed");
        TestModule far = new TestModule(installed);
        far.product = Product.UNITS;
        FpcCompiler known = module.toolset.compiler();
        module.toolset = new Toolset(
                new FpcCompiler(known.executable(), "3.9.9", known.host(), Optional.empty()),
                known.host(),
                BuildMode.RELEASE,
                List.of());
        module.installations = Installations::new;
        module.with(settings ->
                        settings.compilerArgs(List.of("-Fu" + far.layout().units())))
                .app("mid, far", "midValue, farValue");
        fault("case \"$*\" in *-Ur*|*-Cn*|*-vu*) exit 1 ;; esac");

        far.unit("far", "", "'1'").build();
        assertThat(module.output()).isEqualTo("one1");
        assertThat(module.log.text()).contains("does not know Free Pascal 3.9.9");
        assertThat(module.compiled()).isEmpty();
        assertThat(module.replace("base.pas", "one", "two")
                        .unit("spare", "", "''")
                        .output())
                .isEqualTo("two1");
        far.unit("far", "", "'2'").build();
        assertThat(module.output()).isEqualTo("two2");
    }

    @Test
    void anOlderVersionIsRefusedBeforeAnythingIsBuilt() {
        FpcCompiler known = module.toolset.compiler();
        module.toolset = new Toolset(
                new FpcCompiler(known.executable(), "3.0.4", known.host(), Optional.empty()),
                known.host(),
                BuildMode.RELEASE,
                List.of());
        module.installations = Installations::new;

        assertThat(module.failure()).contains("needs Free Pascal 3.2.2 or newer", "is 3.0.4");
    }

    @Test
    void aSecondCrashIsReported() throws IOException {
        fault("kill -SEGV $$");

        assertThat(module.replace("base.pas", "one", "two").failure())
                .contains("The compiler itself failed", "src/base.pas");
        assertThat(module.log.lines())
                .filteredOn(line -> line.contains("in one process"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"units/base.o", "units/base.ppu", "bin/app"})
    void outputCutShortByAFullDiskIsNeitherUsedNorCached(String output) throws IOException {
        fault("fpc \"$@\"; if [ -f .fpc/" + output + " ]; then truncate -s -20 .fpc/" + output + "; fi; exit 0");
        // Forced, so that the faulty compiler is also what links.
        module.options = TestModule.FORCED;
        assertThat(module.replace("base.pas", "one", "two").failure()).contains("cut short", "full?");
        module.options = BuildOptions.defaults();

        Files.delete(folder.resolve("fault"));
        assertThat(module.output()).isEqualTo("two");
    }

    @Test
    void aFullDiskIsNotTakenForACrash() throws IOException {
        fault(
                "echo 'Error: (1026) Compilation raised exception internally'; echo 'Fatal: (1024) I/O error: Disk Full'; exit 1");

        assertThat(module.replace("base.pas", "one", "two").failure()).contains("that disk is full", "java.io.tmpdir");
        assertThat(module.log.text()).doesNotContain("crashed");
    }

    @Test
    void aSourceSavedWhileItIsCompiledIsCompiledAgainNextTime() throws IOException {
        fault("sed -i s/two/six/ '" + module.path("base.pas") + "'");
        assertThat(module.replace("base.pas", "one", "two").output()).isEqualTo("two");

        Files.delete(folder.resolve("fault"));
        assertThat(module.output()).isEqualTo("six");
        assertThat(module.replace("base.pas", "six", "two").output())
                .as("the cache holds what was compiled")
                .isEqualTo("two");
    }

    @Test
    void aSourceSavedBetweenTheScanAndItsTurnStartsTheBuildOver() throws IOException {
        fault("sed -i 's/(midValue)/(midValue, 2)/' '" + module.path("app.pas") + "'");

        assertThat(module.replace("base.pas", "one", "two").output()).isEqualTo("two2");
        assertThat(module.log.text()).contains("Starting over: " + module.path("app.pas") + " changed");
    }

    @Test
    void aUnitThatIsReplacedAndPutBackWhileTheCompilerReadsItIsNoticed() throws IOException {
        TestModule library = new TestModule(folder.resolve("library")).unit("far", "", "'right'");
        library.product = Product.UNITS;
        module.upstream = TestModule.upstreamOf(library.build());
        TestModule other = new TestModule(folder.resolve("other")).unit("far", "", "'wrong'");
        other.product = Product.UNITS;
        other.build();
        fault("o='%s/far.o'; mv $o $o.kept; cp '%s/far.o' $o; fpc \"$@\"; rm $o; cp $o.kept $o; exit 0"
                .formatted(library.layout().units(), other.layout().units()));

        assertThat(module.app("far", "farValue").failure()).contains("far.o changed during the build");

        Files.delete(folder.resolve("fault"));
        assertThat(module.output()).as("nothing wrong was cached").isEqualTo("right");
    }

    @Test
    void compilersRunSideBySideWithinTheBudget() throws IOException {
        for (int i = 0; i < 6; i++) {
            module.file(
                    "big" + i + ".pas",
                    "unit big" + i + "; interface implementation begin " + "if False then;".repeat(20_000) + " end.");
        }
        // Each waits until it has seen company, and notes how many are running.
        fault("""
                mkdir -p "$here/running"; touch "$here/running/$$"
                for i in $(seq 200); do
                  ls "$here/running" | wc -l >> "$here/counts"
                  grep -q 2 "$here/counts" && break
                  sleep 0.05
                done
                fpc "$@"; ls "$here/running" | wc -l >> "$here/counts"; rm "$here/running/$$"; exit 0""");

        assertThat(module.compiled()).hasSize(6);
        assertThat(Files.readAllLines(folder.resolve("counts"))).contains("2").isSubsetOf("1", "2");
    }

    @Test
    void aLongBuildReportsProgress() throws IOException {
        fault("case \"$*\" in *batch*) fpc \"$@\"; sleep 5.5; exit ;; esac");

        module.replace("mid.pas", "baseValue", "''")
                .replace("app.pas", "(midValue)", "(midValue, 1)")
                .build();

        assertThat(module.log.lines()).contains("[INFO]   1 of 2 compiled");
    }

    private void fault(String script) throws IOException {
        Files.writeString(folder.resolve("fault"), script + "\n");
    }
}
