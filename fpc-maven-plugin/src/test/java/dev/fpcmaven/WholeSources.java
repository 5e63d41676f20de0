package dev.fpcmaven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.process.ChildProcess;
import java.nio.file.Path;
import java.util.List;

/** The compiler's sources as Debian's source package has them, with the test suite and the start-up files for ARM. */
public final class WholeSources {
    private WholeSources() {}

    public static synchronized Path folder() {
        Path top = Path.of("..").toAbsolutePath();
        ChildProcess.Outcome outcome = TestModule.unchecked(() -> ChildProcess.run(
                List.of(top.resolve("scripts/fetch-compiler-sources").toString()), top));
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        return Path.of(outcome.output().lines().reduce((earlier, last) -> last).orElseThrow());
    }
}
