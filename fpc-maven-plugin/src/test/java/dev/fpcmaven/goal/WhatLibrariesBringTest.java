package dev.fpcmaven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches a program from its dependencies, by their scopes: from a sibling and from a repository alike. */
class WhatLibrariesBringTest {
    private static final String ZIP = "-" + TestModule.COMPILER.host() + ".zip";

    @TempDir
    Path folder;

    private TestProject library;
    private TestProject app;

    @BeforeEach
    void createBoth() {
        library = project("library", Packaging.LIBRARY);
        app = project("app", Packaging.PROGRAM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sibling", "source", "units"})
    void nativeLibrariesReachTheBindingsTestsItsConsumersAndTheirZips(String way) {
        library.source("binding.pas", """
      unit binding; interface {$linklib c} const Other = 'six';
      function seven: LongInt; cdecl; external 'seven';
      function six: LongInt; cdecl; external Other;
      implementation end.""")
                .file("src/test/pascal/check.pas", "uses binding; begin Halt(Ord(six * seven <> 42)) end.")
                .file("seven.c", "int seven(void) { return 7; }")
                .file("six.c", "int six(void) { return 6; }")
                .file("native/win64/six.dll", "for another platform")
                .file("native/linux/x86_64/notes.txt", "");
        library.execute("gcc", "-c", "seven.c");
        library.execute("ar", "rcs", "native/libseven.a", "seven.o");
        library.execute("gcc", "-shared", "-fPIC", "six.c", "-o", "native/linux/libsix.so");
        library.configuration = TestProject.setting(Setting.LIBRARY_DIRECTORIES, "native");
        library.testProgram = Optional.of("check");
        app.app("uses binding;", "six * seven");

        ReactorRun run = build(way);
        assertThat(ReactorRun.entries(run.archives(app).get(ZIP))).containsOnlyKeys("app", "libsix.so");
        library.delete("native");
        app.delete("target/fpc");
        assertThat(app.run("app")).isEqualTo("42");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sibling", "source", "units"})
    void resourcesAndTranslationsReachTheProgramAndItsOwnWin(String way) {
        library.source("words.pas", "unit words; interface resourcestring Yes = 'yes'; No = 'no'; implementation end.")
                .file("src/main/resources/data/table.txt", "the library's")
                .file("src/main/resources/both.txt", "the library's")
                .file("src/main/po/words.de.po", "msgid \"yes\"\nmsgstr \"ja\"\n\nmsgid \"no\"\nmsgstr \"nein\"\n");
        app.file("src/main/resources/both.txt", "the program's")
                .file("src/main/po/app.de.po", "msgid \"no\"\nmsgstr \"nee\"\n")
                .source(
                        "app.pas",
                        "uses SysUtils, GetText, words; begin TranslateResourceStrings(TMOFile.Create(ExtractFilePath(ParamStr(0)) + 'locale/app.de.mo')); WriteLn(Yes, No) end.");

        Map<String, String> zip = ReactorRun.entries(build(way).archives(app).get(ZIP));
        assertThat(zip).containsOnlyKeys("app", "both.txt", "data/table.txt", "locale/app.de.mo", "locale/words.de.mo");
        assertThat(zip.get("both.txt")).endsWith("the program's");
        assertThat(app.run("app")).isEqualTo("janee");

        library.delete("src/main/resources/data");
        build(way);
        assertThat(app.binary("data/table.txt")).doesNotExist();
    }

    @Test
    void providedIsCompiledAgainstAndDoesNotShipAndRuntimeIsTheReverse() {
        TestProject host = sharedLibrary("host");
        TestProject plugin = sharedLibrary("plugin");
        TestProject base = project("base", Packaging.LIBRARY)
                .source("base.pas", "unit base; interface const N = 5; implementation end.");
        library.source("above.pas", "unit above; interface uses base; const M = N; implementation end.")
                .siblings
                .add(base);
        app.app("uses above; function host: LongInt; cdecl; external 'host';", "host + M")
                .siblings
                .addAll(List.of(host, plugin, base, library));
        app.scopes.putAll(Map.of(host, Scope.PROVIDED, plugin, Scope.RUNTIME, base, Scope.RUNTIME));

        ReactorRun run = ReactorRun.withoutCache().upTo("package", host, plugin, base, library, app);
        assertThat(ReactorRun.entries(run.archives(app).get(ZIP)))
                .containsOnlyKeys("app", "libplugin.so", "plugin.txt");
        assertThat(app.run("app")).isEqualTo("6");

        app.app("uses base;", "N");
        assertThatThrownBy(() -> run.upTo("compile", app))
                .hasMessageContaining("test:base:1, which has the runtime scope");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sibling", "source", "both"})
    void aConsumerCanSetADependencysDefines(String way) {
        library.source(
                "level.pas",
                "unit level; interface const Name = {$IFDEF LOUD}'loud'{$ELSE}'quiet'{$ENDIF}; implementation end.");
        app.app("uses level;", "Name");
        for (String define : List.of("test:library/LOUD", "other/LOUD", "LOUD")) {
            app.configuration = TestProject.setting(Setting.DEPENDENCY_DEFINES, define);
            ReactorRun run = build(way);
            boolean applies = !define.startsWith("other");
            assertThat(app.run("app")).isEqualTo(applies ? "loud" : "quiet");
            assertThat(run.log.text().contains("no dependency has that name")).isEqualTo(!applies);
        }
    }

    @Test
    void whatALibraryAsksOfItsDependenciesHoldsForItsConsumersToo() {
        TestProject base = project("base", Packaging.LIBRARY)
                .source("base.pas", "unit base; interface {$IFDEF EXTRA} const N = 5; {$ENDIF} implementation end.");
        library.source("above.pas", "unit above; interface uses base; const M = N; implementation end.")
                .siblings
                .add(base);
        library.configuration = TestProject.setting(Setting.DEPENDENCY_DEFINES, "EXTRA");
        ReactorRun publishing = ReactorRun.withoutCache().upTo("package", base, library);
        app.app("uses above;", "M")
                .artifacts
                .addAll(List.of(publishing.published(library), publishing.published(base)));
        ReactorRun.withoutCache().upTo("compile", app);
        assertThat(app.run("app")).isEqualTo("5");
    }

    @Test
    void closedSourceSaysThatItCannotHonourADefine() {
        library.source("level.pas", "unit level; interface implementation end.");
        app.app("uses level;", "1").configuration = TestProject.setting(Setting.DEPENDENCY_DEFINES, "LOUD");
        assertThat(build("units").log.text())
                .contains("[WARNING] test:library:1 is published without source, so it cannot be built with LOUD");

        app.configuration = TestProject.setting(Setting.DEPENDENCY_DEFINES, "library/LOUD");
        assertThatThrownBy(() -> build("units")).hasMessageContaining("cannot be built with LOUD");
    }

    private TestProject sharedLibrary(String name) {
        return project(name, Packaging.SHARED_LIBRARY)
                .file("src/main/resources/" + name + ".txt", name)
                .source(
                        name + ".pas",
                        "library %1$s; function value: LongInt; cdecl; begin Result := 1 end; exports value name '%1$s'; end."
                                .formatted(name));
    }

    /** Packages the program, with the library as a sibling or as published with a distribution. */
    private ReactorRun build(String way) {
        ReactorRun run = new ReactorRun(Optional.of(folder.resolve("cache")));
        app.siblings.clear();
        app.artifacts.clear();
        if (way.equals("sibling")) {
            app.siblings.add(library);
            return run.upTo("package", library, app);
        }
        library.configuration = library.configuration.with(Setting.DISTRIBUTION, List.of(String.valueOf(way)));
        app.artifacts.add(ReactorRun.withoutCache().upTo("package", library).published(library));
        return run.upTo("package", app);
    }

    private TestProject project(String name, Packaging packaging) {
        return new TestProject(folder.resolve(name), packaging);
    }
}
