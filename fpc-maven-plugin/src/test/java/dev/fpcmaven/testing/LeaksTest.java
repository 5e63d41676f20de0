package dev.fpcmaven.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaksTest {
    private final TestedLibrary bench;

    LeaksTest(@TempDir Path temporary) {
        bench = new TestedLibrary(temporary);
        bench.leaks = true;
        bench.module.file("store.pas", """
                unit store; interface uses Classes; function NewList: TStringList; function NewBlock: Pointer;
                implementation
                function NewList: TStringList; begin
                  Result := TStringList.Create;
                  Result.Sorted := True;
                end;
                function NewBlock: Pointer; begin
                  GetMem(Result, 40);
                end; end.
                """);
    }

    @Test
    void aLeakFailsItsTestAndShowsTheLineThatAllocatedIt() {
        bench.unit(
                "Leak",
                ", store; var I: Integer;",
                "RegisterTest(TLeak); GetMem(7);",
                "Tidy: NewList.Free",
                "List: NewList",
                "Blocks: for I := 1 to 5000 do NewBlock");

        bench.expect(4, 3, 0, 0);

        assertThat(bench.reported("TLeak.List", "failure"))
                .contains("in 1 block allocated " + bench.at("src/store.pas", 4))
                .endsWith(bench.at("tests/LeakTests.pas", 4));
        assertThat(bench.reported("TLeak.Blocks", "failure"))
                .contains("200000 bytes in 5000 blocks allocated " + bench.at("src/store.pas", 8));
        assertThat(bench.reported("TestRunner.leaks", "failure"))
                .contains("7 bytes in 1 block allocated " + bench.at("tests/LeakTests.pas", 6));

        bench.leaks = false;
        bench.expect(3, 0, 0, 0);
    }

    @Test
    void theRunnerItselfLeaksNothingWhateverTheTestsDo() {
        bench.suite(
                "Tidy",
                ", store;",
                "Frees: NewList.Free",
                "Fails: Fail('no')",
                "Raises: StrToInt('x')",
                "Ignored: Ignore('')",
                "Unchosen:");
        bench.unit("Forgotten", ";", "", "Passes:");
        bench.filter = "!#Unchosen";
        bench.runnerUnits = List.of("cmem");

        bench.expect(5, 1, 1, 1);

        assertThat(bench.log.text()).doesNotContain("Leak");
    }

    @Test
    void aProjectsOwnProgramIsWatchedTooAndCannotHideTheReport() {
        bench.file(
                "all.pas",
                "program all; uses store; begin\nNewBlock;\nif ParamCount > 0 then SetHeapTraceOutput('elsewhere') end.");
        bench.programs = List.of("all");

        bench.expect(1, 1, 0, 0);
        assertThat(bench.reported("all.run", "failure"))
                .contains("40 bytes in 1 block allocated " + bench.at("src/store.pas", 8));

        bench.arguments = List.of("hide");
        bench.expect(1, 0, 1, 0);
        assertThat(bench.reported("all.run", "error")).contains("heaptrc left no report");
    }
}
