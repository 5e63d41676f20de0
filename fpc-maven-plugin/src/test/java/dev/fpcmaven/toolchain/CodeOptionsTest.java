package dev.fpcmaven.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.shipping.DebugSymbols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeOptionsTest {
    private TestModule module;

    @BeforeEach
    void writeAProgram(@TempDir Path root) {
        module = new TestModule(root)
                .file(
                        "spare.pas",
                        "unit spare; interface procedure Used; procedure Unused; implementation procedure Used; begin Write('used') end; procedure Unused; begin Write('never called') end; end.")
                .file("app.pas", "program app; uses spare; begin Used end.");
    }

    @Test
    void smartLinkingDropsWhatIsNeverCalled() throws IOException {
        use(BuildMode.RELEASE, Optional.of(false), Optional.empty(), false);
        assertThat(binary().contains("never called")).isTrue();
        use(BuildMode.RELEASE, Optional.of(true), Optional.empty(), false);
        assertThat(binary().contains("never called")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"RELEASE,,false", "RELEASE,false,true", "DEBUG,,true", "DEBUG,true,false"})
    void symbolsStayUnlessStripped(BuildMode mode, Boolean strip, boolean kept) throws IOException {
        use(mode, Optional.empty(), Optional.ofNullable(strip), false);
        assertThat(binary().contains("SPARE_$$_USED")).isEqualTo(kept);
    }

    @ParameterizedTest
    @CsvSource({"range,B := N,201", "Overflow,Q := Q + N,215", "all,Assert(N = 0),227"})
    void aCheckStopsTheProgram(String check, String statement, int exitCode) throws IOException {
        module.file(
                "app.pas",
                "program app; var B: Byte; N: Integer = 300; Q: Int64 = High(Int64); begin " + statement
                        + "; Write('on') end.");
        assertThat(module.output()).isEqualTo("on");
        module.with(settings -> settings.compilerArgs(CodeOptions.checks(List.of(check))))
                .build();
        assertThat(ChildProcess.run(
                                List.of(module.layout()
                                        .binaries()
                                        .resolve("app")
                                        .toString()),
                                module.root)
                        .exitCode())
                .isEqualTo(exitCode);
    }

    @Test
    void splitSymbolsFollowTheBinary() throws IOException {
        use(BuildMode.RELEASE, Optional.empty(), Optional.empty(), true);
        Path work = module.root.resolve("target/split");
        DebugSymbols.split(module.build().binaries().values(), module.toolset, work);
        module.replace("spare.pas", "'used'", "'edited'");

        DebugSymbols parts = DebugSymbols.split(module.build().binaries().values(), module.toolset, work);

        assertThat(parts.stripped().get("app").checksum().size())
                .isLessThan(Files.size(module.layout().binaries().resolve("app")));
        assertThat(module.run(work.resolve("app/app").toString())).isEqualTo("edited");
    }

    @Test
    void aCrossTargetIsLinkedByThePrefixedBinutils() throws IOException {
        // Another name for this machine's linker stands in for that of a cross target, whose RTL is not here.
        for (String name : List.of("../tools/cross-ld", "../tools/cross-ld.bfd")) {
            module.file(name, "#!/bin/sh\necho \"$@\" > \"${0%.bfd}.log\"\nexec ld \"$@\"\n");
            assertThat(module.path(name).toFile().setExecutable(true)).isTrue();
        }
        CodeOptions options = new CodeOptions(
                BuildMode.RELEASE,
                Optional.empty(),
                Optional.empty(),
                false,
                Optional.empty(),
                Optional.of(module.root + "/tools/cross-"));
        Toolset cross = options.toolset(TestModule.COMPILER, Target.parse("aarch64-linux"), Packaging.PROGRAM);
        assertThat(options.toolset(TestModule.COMPILER, TestModule.COMPILER.host(), Packaging.PROGRAM)
                        .arguments())
                .noneMatch(argument -> argument.startsWith("-XP"));

        module.toolset = TestModule.RELEASE.plus(cross.sharedArguments());

        assertThat(module.output()).isEqualTo("used");
        assertThat(module.root.resolve("tools/cross-ld.log")).content().contains("link");
    }

    @Test
    void aTargetThatIsNotInstalledSaysWhatIsMissing() {
        module.toolset = new Toolset(TestModule.COMPILER, Target.parse("x86_64-win64"), BuildMode.RELEASE, List.of());
        assertThat(module.failure()).contains("no run-time library for x86_64-win64", "-Dfpc.rtlDirectory");
        assertThatThrownBy(() -> TestModule.COMPILER.tool("no-such-tool", "fp-utils"))
                .hasMessageContaining("install the package fp-utils");
    }

    private void use(BuildMode mode, Optional<Boolean> smartLink, Optional<Boolean> strip, boolean split) {
        module.toolset = new CodeOptions(mode, smartLink, strip, split, Optional.empty(), Optional.empty())
                .toolset(TestModule.COMPILER, TestModule.COMPILER.host(), Packaging.PROGRAM);
    }

    private String binary() throws IOException {
        assertThat(module.output()).isEqualTo("used");
        return Files.readString(module.layout().binaries().resolve("app"), ISO_8859_1);
    }
}
