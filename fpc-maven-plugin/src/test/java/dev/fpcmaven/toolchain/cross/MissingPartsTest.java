package dev.fpcmaven.toolchain.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.goal.ReactorRun;
import dev.fpcmaven.goal.TestProject;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.BuildException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What cannot be built is named, with the package that has it. */
@Tag("slow")
class MissingPartsTest {
    @TempDir
    Path folder;

    @Test
    void theStartUpFilesOfArm() {
        assertThat(failure(CrossBuilds.to("aarch64-linux", Setting.COMPILER_SOURCES, "")))
                .contains(
                        "lack the start-up files for aarch64-linux: prt0.as",
                        "apt-get source fpc",
                        "-Dfpc.compilerSources");
    }

    @Test
    void binutils() {
        assertThat(failure(CrossBuilds.to("m68k-linux")))
                .contains("m68k-linux-gnu-ld", "install the package binutils-m68k-linux-gnu");
    }

    @Test
    void sourcesOfAnotherVersion() {
        CrossBuilds.program(folder)
                .file("old/rtl/README", "")
                .file("old/compiler/version.pas", "version_nr = '2'; release_nr = '6'; patch_nr = '4';");

        assertThat(failure(CrossBuilds.to("i386-linux", Setting.COMPILER_SOURCES, "old")))
                .contains("sources of Free Pascal 2.6.4, and the compiler is " + TestModule.COMPILER.version());
        assertThat(failure(CrossBuilds.to("i386-linux", Setting.COMPILER_SOURCES, "src")))
                .contains("does not hold Free Pascal's sources");
    }

    @Test
    void unitsThatAMakefileNamesByAVariableFromElsewhere() {
        CrossBuilds.program(folder)
                .file("next/rtl/win64/Makefile.fpc", "[target]\nunits=system $(CLASSESUNIT)\n")
                .file(
                        "next/compiler/version.pas",
                        "version_nr = '%s'; release_nr = '%s'; patch_nr = '%s';".formatted((Object[])
                                TestModule.COMPILER.version().split("\\.", -1)));

        assertThat(failure(CrossBuilds.to("x86_64-win64", Setting.COMPILER_SOURCES, "next")))
                .contains("so it is not built", "$(CLASSESUNIT)");
    }

    @Test
    void aSystemThatTheCompilerDoesNotHave() {
        assertThat(failure(CrossBuilds.to("x86_64-amiga"))).contains("x86_64-amiga");
    }

    @Test
    void aLibraryOfTheTarget() {
        TestProject app =
                CrossBuilds.program(folder).app("function zlibVersion: PChar; cdecl; external 'z';", "zlibVersion");

        assertThatThrownBy(() -> CrossBuilds.to("aarch64-linux").upTo("compile", app))
                .hasMessageContainingAll("The library z for aarch64-linux is missing", "fpc.sysroot");
    }

    @Test
    void aSysrootForAnotherProcessor() {
        assertThat(failure(CrossBuilds.to("aarch64-linux", Setting.SYSROOT, "/usr/arm-linux-gnueabihf")))
                .contains("has no C library for aarch64-linux", "libc6-dev");
        assertThat(failure(CrossBuilds.to("host", Setting.SYSROOT, "nowhere"))).contains("which is not a folder");
    }

    private String failure(ReactorRun run) {
        TestProject app = CrossBuilds.program(folder).app("", "1");
        BuildException failure = catchThrowableOfType(BuildException.class, () -> run.upTo("compile", app));
        assertThat(failure).as("the build fails").isNotNull();
        return String.valueOf(failure.getMessage());
    }
}
