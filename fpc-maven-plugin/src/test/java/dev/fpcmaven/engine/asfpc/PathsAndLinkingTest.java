package dev.fpcmaven.engine.asfpc;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathsAndLinkingTest extends BothCompilers {
    @Test
    void aLibraryThatIsNamedByPathIsNotReplacedByTheSystems() {
        staticLibrary("src/native/libresolv.a", "ns_get16", 4242);
        options("-Flsrc");
        module.file(
                "app.pas",
                "program app; {$linklib native/libresolv.a} function ns_get16: LongInt; cdecl; external; begin WriteLn(ns_get16) end.");

        prints("4242");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"which|2", "which, shared|2", "which, static|1", "libwhich.a|1"})
    void aDirectiveKeepsItsChoiceOfStaticOrShared(String directive, String expected) {
        staticLibrary("lib/libwhich.a", "which", 1);
        module.file("../two.c", "int which(void) { return 2; }");
        run("gcc", "-shared", "two.c", "-o", "lib/libwhich.so");
        options("-Fllib", "-k-rpath", "-k" + module.root.resolve("lib"));
        module.file(
                "app.pas",
                "program app; {$linklib c} {$linklib " + directive
                        + "} function which: LongInt; cdecl; external; begin WriteLn(which) end.");

        prints(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-klib/libanswer.a", "-k-Llib -lanswer"})
    void aPathForTheLinkerStartsFromTheModuleAndIsFollowed(String option) {
        module.file("app.pas", "program app; function answer: LongInt; cdecl; external; begin WriteLn(answer) end.");
        for (int answer : new int[] {41, 42}) {
            staticLibrary("lib/libanswer.a", "answer", answer);
            // The linker sees these before the program, so it must be told what will be missing.
            options("-k-u answer", option);
            prints(Integer.toString(answer));
        }
    }

    @Test
    void pathsInAConditionalOptionFileStartFromTheModule() {
        module.file("../options.cfg", "#IFDEF UNIX\n-Fiextra/$FPCOS\n#ELSE\n-Fiother\n#ENDIF\n")
                .file("../other/five.inc", "0\n")
                .app("", "{$I five.inc}");
        options("@options.cfg");
        for (String value : List.of("5", "6")) {
            module.file("../extra/linux/five.inc", value + "\n");
            prints(value);
        }
    }

    @Test
    void anOptionFileCanTakeThePlaceOfTheCompilersOwn() {
        module.file("../own.cfg", "#INCLUDE /etc/fpc.cfg\n-dOWN\n").app("SysUtils", "{$ifdef OWN}IntToStr(1){$endif}");
        options("-n", "@own.cfg");

        prints("1");
    }

    @Test
    void anIncludePathDirectiveStartsFromTheModule() {
        module.file("app.pas", "program app; {$includepath extra} begin WriteLn({$I five.inc}) end.")
                .file("../extra/five.inc", "5\n");

        prints("5");
    }

    private void staticLibrary(String path, String function, int value) {
        module.file("../" + path + ".c", "int " + function + "(void) { return " + value + "; }");
        run("gcc", "-c", path + ".c", "-o", "code.tmp");
        run("ar", "rcs", path, "code.tmp");
    }
}
