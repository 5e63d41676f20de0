package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every goal that reads sources, against every place that a setting can come from. Each place gives one define, and each goal runs by itself. */
class SettingsTableIT {
    private static final List<String> DEFINES =
            List.of("BY_POM", "BY_EXECUTION", "BY_PROPERTY", "BY_PROFILE", "BY_PLATFORM", "BY_EXPORT", "LCL");

    @TempDir
    static Path temporary;

    /** A goal, and the text in which it shows what it took for defined. */
    enum Goal {
        COMPILE("compile", (app, said) -> app.run("app")),
        RUN("fpc:run", (app, said) -> said),
        STAGE("fpc:stage", (app, said) -> printed(app.path("target/stage/" + Project.HOST + "/bin/app"))),
        TEST("fpc:test", (app, said) -> said),
        EXAMPLES("fpc:examples", (app, said) -> printed(app.path("target/examples/" + Project.HOST + "/example"))),
        MESSAGES("fpc:messages", (app, said) -> Folders.read(app.path("target/po/app.pot"))),
        DOC(
                "fpc:doc",
                (app, said) -> Folders.files(app.path("target/apidocs")).stream()
                        .filter(file -> file.toString().endsWith(".html"))
                        .map(Folders::read)
                        .collect(Collectors.joining())),
        // A unit that is nowhere is listed only if a source uses it.
        INFO(
                "fpc:info",
                (app, said) ->
                        said.lines().filter(line -> line.endsWith("not found")).collect(Collectors.joining())),
        ANALYZE("fpc:analyze", (app, said) -> said),
        LAZARUS("fpc:lazarus", SettingsTableIT::builtByLazarus);

        final String name;

        @SuppressWarnings("ImmutableEnumChecker")
        final BiFunction<Project, String, String> evidence;

        Goal(String name, BiFunction<Project, String, String> evidence) {
            this.name = name;
            this.evidence = evidence;
        }
    }

    /** The module depends on {@code exporter} alone, which brings a library for each define. Naming a unit of one shows in every goal. */
    @BeforeAll
    static void installTheLibraries() {
        Project root = libraries();
        DEFINES.forEach(
                define -> root.module(nameOf(define)).pom("fpc-library").write().unit(nameOf(define), "", "''"));
        String[] names = DEFINES.stream().map(SettingsTableIT::nameOf).toArray(String[]::new);
        root.module("exporter")
                .pom("fpc-library")
                .dependsOn(names)
                .configure("<exportedDefines><define>BY_EXPORT</define></exportedDefines>")
                .write()
                .unit("exporter", "", "''");
        root.pom("pom")
                .modules(Stream.concat(Stream.of(names), Stream.of("exporter")).toArray(String[]::new))
                .write()
                .mvn("install");
    }

    @ParameterizedTest
    @EnumSource(Goal.class)
    void seesEverySetting(Goal goal) {
        Project app = libraries()
                .beside(goal.toString())
                .module("app")
                .pom("fpc-program")
                .dependsOn("exporter")
                .configure("""
   <defines><define>BY_POM</define></defines>
   <platforms><platform><target>unix</target><defines><define>BY_PLATFORM</define></defines></platform></platforms>
   <lazarusPackages><package>LCL</package></lazarusPackages>
   <widgetset>nogui</widgetset>""")
                .xml("""
   <profiles><profile><id>chosen</id><build><plugins><plugin>
     <groupId>dev.fpcmaven</groupId><artifactId>fpc-maven-plugin</artifactId>
     <configuration><defines combine.children="append"><define>BY_PROFILE</define></defines></configuration>
   </plugin></plugins></build></profile></profiles>""")
                .write()
                .replace(
                        "pom.xml",
                        "<executions>",
                        "<executions><execution><id>default-compile</id><configuration><compilerArgs><arg>-dBY_EXECUTION</arg></compilerArgs></configuration></execution>")
                .source(
                        "core.pas",
                        "unit core; interface uses " + underEach("%s,") + "exporter; resourcestring Always = 'x';"
                                + underEach("Has_%s = '%1$s';") + " implementation end.")
                .program("app", "core", underEach("Has_%s,") + "''")
                .file(
                        "src/examples/pascal/example.pas",
                        "program example; uses core; begin WriteLn(" + underEach("Has_%s,") + "'') end.")
                .file(
                        "src/test/pascal/coretest.pas",
                        "unit coretest; interface uses fpcunit, testregistry, core; type TCoreTest = class(TTestCase) published procedure Prints; end;"
                                + " implementation procedure TCoreTest.Prints; begin WriteLn(" + underEach("Has_%s,")
                                + "'') end; initialization RegisterTest(TCoreTest) end.");

        if (goal == Goal.INFO) {
            app.source(
                    "lost.pas", "unit lost; interface uses " + underEach("%s_nowhere,") + "core; implementation end.");
        }

        String said = app.mvn(goal.name, "-Pchosen", "-Dfpc.defines=BY_PROPERTY");

        assertThat(goal.evidence.apply(app, said))
                .contains(DEFINES.stream().map(SettingsTableIT::nameOf).toList());
    }

    private static Project libraries() {
        return new Project(temporary.resolve("libraries"), "it.table", temporary.resolve("cache"), Maven.current());
    }

    private static String nameOf(String define) {
        return "seen_" + define.toLowerCase(Locale.ROOT);
    }

    private static String underEach(String format) {
        return DEFINES.stream()
                .map(define -> "{$IFDEF " + define + "}" + format.formatted(nameOf(define)) + "{$ENDIF}")
                .collect(Collectors.joining());
    }

    private static String printed(Path program) {
        return Command.run(temporary, program).success();
    }

    private static String builtByLazarus(Project app, String said) {
        Lazbuild.run(temporary, app.path("target/lazarus/app.lpi"));
        return printed(app.path("target/lazarus/bin/app"));
    }
}
