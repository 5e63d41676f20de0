package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that would not fit into Maven's heap. */
class LargeFilesIT {
    private static final int SIZE = 200_000_000;

    @Test
    void aLargeLibraryAndALargeResourceAreBuiltPackagedAndRestored(@TempDir Path temporary) throws IOException {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .write()
                .source("data.rc", "DATA RCDATA \"data.bin\"")
                .source("small.s", ".data\n.globl answer\nanswer: .long 42\n")
                .source("large.s", ".data\n.globl ballast\nballast: .fill " + SIZE + ",1,1\n")
                .source(
                        "data.pas",
                        "unit data; interface {$R data.rc} {$linklib libanswer.a} var answer: LongInt; cvar; external; implementation end.")
                .program(
                        "app",
                        "data",
                        "answer, ' ', SizeofResource(HInstance, FindResource(HInstance, 'DATA', PChar(10)))");
        Path sources = project.path("src/main/pascal");
        try (RandomAccessFile data =
                new RandomAccessFile(sources.resolve("data.bin").toFile(), "rw")) {
            data.setLength(SIZE);
        }
        Command.run(sources, "as", "small.s", "-o", temporary.resolve("small.o"))
                .success();
        Command.run(sources, "as", "large.s", "-o", temporary.resolve("large.o"))
                .success();
        Command.run(temporary, "ar", "rcs", sources.resolve("libanswer.a"), "small.o", "large.o")
                .success();

        mvn(project, "package");
        assertThat(project.run("app")).isEqualTo("42 " + SIZE);

        Folders.delete(project.path("target"));
        assertThat(mvn(project, "compile")).doesNotContain("Compiling", "Linking");
        assertThat(project.run("app")).isEqualTo("42 " + SIZE);
    }

    private static String mvn(Project project, String phase) {
        ProcessBuilder maven = project.command(phase);
        maven.environment().merge("MAVEN_OPTS", " -Xmx256m", String::concat);
        return Command.run(maven, "").success();
    }
}
