package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.process.ChildProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A module that is built by the engine, and by plain {@code fpc} from its folder. Both must give the same. */
abstract class BothCompilers {
    TestModule module;
    private Path plainOutput;
    private List<String> options = List.of();

    @BeforeEach
    void start(@TempDir Path temporary) {
        module = new TestModule(temporary.resolve("module"));
        plainOutput = temporary.resolve("plain");
    }

    /** As {@code <compilerArgs>} gives them. */
    void options(String... given) {
        options = List.of(given);
    }

    /** Both build the program {@code app}, and it prints this. */
    void prints(String expected) {
        prints("app", expected);
    }

    void prints(String program, String expected) {
        ChildProcess.Outcome plain = plain(program);
        assertThat(plain.exitCode()).as(plain.output()).isZero();
        assertThat(run(plainOutput.resolve(program).toString()))
                .as("with plain fpc")
                .isEqualTo(expected);
        configured().build();
        assertThat(module.run(program)).as("with the engine").isEqualTo(expected);
    }

    /** Neither builds {@code app}. Returns all that the engine said. */
    String fails() {
        assertThat(plain("app").exitCode()).as("plain fpc").isNotZero();
        return configured().failure() + "\n" + module.log.text();
    }

    TestModule configured() {
        module.settings =
                TestModule.unchecked(() -> CompilerArguments.interpret(options, module.root, new InputRecord()));
        return module;
    }

    /** Runs a tool in the module's folder. */
    String run(String... command) {
        ChildProcess.Outcome outcome = TestModule.unchecked(() -> ChildProcess.run(List.of(command), module.root));
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        return outcome.output().strip();
    }

    private ChildProcess.Outcome plain(String program) {
        return TestModule.unchecked(() -> {
            FileTrees.delete(plainOutput);
            List<String> command = new ArrayList<>(
                    List.of("fpc", "-O2", "-Mobjfpc", "-Scghi", "-FE" + Files.createDirectory(plainOutput)));
            command.addAll(options);
            command.add("src/" + program + ".pas");
            return ChildProcess.run(command, module.root);
        });
    }
}
