package dev.fpcmaven.goal;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A library and a program that uses it, with all that a build reads besides sources, and random changes to any of it. It
 * can write itself into a folder, and work out what the program must print.
 */
final class RandomReactor {
    static final int VERSIONS = 3;

    private enum Place {
        NOWHERE,
        PLUGIN,
        COMPILE,
        PACKAGE
    }

    private enum Shape {
        ABSENT,
        FILE,
        SCRIPT,
        FOLDER,
        PROGRAM
    }

    /** Each is assembled once. */
    private static final Map<Integer, byte[]> OBJECTS = new ConcurrentHashMap<>();

    private final Random random;
    private int inlined;
    private int body;
    private int level;
    private int object;
    private int header;
    private int link;
    private int linked;
    private int libraryBase;
    private int programBase;
    private int motto;
    private int testSettings;
    private int optionFile;
    private boolean template = true;
    private boolean debug;
    private Place define = Place.NOWHERE;
    private Place distributionPlace = Place.PLUGIN;
    private Distribution distribution = Distribution.SOURCE;
    private Shape tool = Shape.ABSENT;

    RandomReactor(Random random) {
        this.random = random;
    }

    /** Makes one change, and says what it was. */
    String change() {
        String before = state();
        String what;
        do {
            what = attemptChange();
        } while (state().equals(before));
        return what;
    }

    private String state() {
        return expectedOutput()
                + List.of(libraryBase, motto, testSettings, debug, define, distributionPlace, distribution, tool);
    }

    private String attemptChange() {
        int value = random.nextInt(VERSIONS);
        List<Map.Entry<String, Runnable>> changes = List.of(
                change("an inline body", () -> inlined = value),
                change("a body", () -> body = value),
                change("a template's property", () -> level = value),
                change("template or plain include", () -> template = !template),
                change("an object beside the module", () -> object = value),
                change("a header behind a resource script", () -> header = value),
                change("where a link leads", () -> link = value),
                change("a file behind a link", () -> linked = value),
                change("both modules' dependency", () -> {
                    libraryBase = value;
                    programBase = value;
                }),
                change("the program's dependency", () -> programBase = value),
                change("a resource's property", () -> motto = value),
                change("an option file", () -> optionFile = value),
                change("the test execution", () -> testSettings = Math.max(0, random.nextInt(7) - 2)),
                change("the build mode", () -> debug = random.nextInt(5) == 0),
                change("where a define is", () -> define = any(Place.values())),
                change("the distribution", () -> {
                    distribution = any(Distribution.values());
                    distributionPlace = any(Place.values());
                }),
                change("what 'tool' is", () -> tool = any(Shape.values())),
                change("what 'tool' is", () -> tool = any(Shape.values())));
        Map.Entry<String, Runnable> chosen = changes.get(random.nextInt(changes.size()));
        chosen.getValue().run();
        return chosen.getKey();
    }

    String expectedOutput() {
        return Stream.of(
                        programBase,
                        inlined,
                        body,
                        template ? level : 9,
                        object,
                        header,
                        link + 10 * linked,
                        define == Place.NOWHERE ? 0 : 1,
                        optionFile)
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    /** Whether the program can be built from what the library publishes. Closed source fits only its own dependency. */
    boolean libraryCanBeConsumed() {
        return distributionPlace == Place.NOWHERE || distribution.hasSources() || libraryBase == programBase;
    }

    boolean hasDebugInformation() {
        return debug;
    }

    /** The units of each version of the dependency. */
    static String base(int version) {
        return "unit base; interface function Version: Byte; inline; implementation function Version: Byte; begin Result := "
                + version + " end; end.";
    }

    TestProject writeLibrary(Path folder, List<Dependency> bases) throws IOException {
        TestProject lib = new TestProject(folder.resolve("lib"), Packaging.LIBRARY)
                .delete("src")
                .delete("../linked");
        lib.source("parts.pas", """
unit parts; interface uses base; {$L objects/answer.o} {$R res/texts.rc}
var Answer: LongInt; external name 'answer';
const Level = {$I level.inc}; Linked = {$I common/linked.inc}; Flag = {$IFDEF FLAG} 1 {$ELSE} 0 {$ENDIF};
function BaseVersion: Byte; function Inlined: Byte; inline; function Body: Byte;
implementation
function BaseVersion: Byte; begin Result := Version end;
function Inlined: Byte; begin Result := %d end;
function Body: Byte; begin Result := %d {$IFDEF TESTING} + 50 {$ENDIF} {$IFDEF OTHER} + 100 {$ENDIF} end;
end.""".formatted(inlined, body));
        lib.file(
                template ? "src/main/pascal-templates/level.inc" : "src/main/pascal/level.inc",
                template ? "${level}" : "9");
        lib.properties.put("level", Integer.toString(level));
        lib.source("res/texts.rc", "#include \"more.rc2\"\n")
                .source("res/more.rc2", "#include <number.h>\nNUMBER RCDATA { TEXT }\n")
                .source("res/number.h", "#define TEXT \"" + header + "\"\n");
        for (int i = 0; i < VERSIONS; i++) {
            lib.file("../linked/" + i + "/linked.inc", Integer.toString(i + 10 * linked));
        }
        Files.createSymbolicLink(lib.path("src/main/pascal/common"), lib.path("../linked/" + link));
        lib.file("../native/objects/answer.o", OBJECTS.computeIfAbsent(object, value -> assembled(lib, value)))
                .artifacts
                .add(bases.get(libraryBase));

        Map<Place, Configuration> settings = new EnumMap<>(Place.class);
        Stream.of(Place.values()).forEach(place -> settings.put(place, Configuration.EMPTY));
        settings.compute(
                Place.PLUGIN,
                (place, own) -> own.with(Setting.LIBRARY_DIRECTORIES, List.of("../native"))
                        .with(Setting.BUILD_MODE, List.of(String.valueOf(debug ? "debug" : "release"))));
        settings.compute(define, (place, own) -> own.with(Setting.DEFINES, List.of("FLAG")));
        settings.compute(
                distributionPlace,
                (place, own) -> own.with(Setting.DISTRIBUTION, List.of(String.valueOf(distribution))));
        lib.configuration = settings.get(Place.PLUGIN);
        lib.state("default-compile", settings.get(Place.COMPILE)).state("default-package", settings.get(Place.PACKAGE));
        return withTests(lib);
    }

    TestProject writeProgram(Path folder, List<Dependency> bases) throws IOException {
        TestProject app = new TestProject(folder.resolve("app"), Packaging.PROGRAM).delete("src");
        app.app(
                "uses parts;",
                "BaseVersion, ' ', Inlined, ' ', Body, ' ', Level, ' ', Answer, ' ',"
                        + " PChar(LockResource(LoadResource(HInstance, FindResource(HInstance, 'NUMBER', PChar(10)))))^, ' ', Linked, ' ', Flag, ' ', OPTION");
        app.file("options.cfg", "-Sm\n-dOPTION:=" + optionFile)
                .file("src/main/resources/motto.txt", "${motto}")
                .properties
                .put("motto", "motto " + motto);
        switch (tool) {
            case ABSENT -> {}
            case FILE, SCRIPT ->
                app.file("src/main/resources/tool", "text")
                        .path("src/main/resources/tool")
                        .toFile()
                        .setExecutable(tool == Shape.SCRIPT);
            case FOLDER -> app.file("src/main/resources/tool/inner/help.txt", "help");
            case PROGRAM -> app.source("tool.pas", "program tool; begin end.");
        }
        app.configuration = TestProject.setting(Setting.COMPILER_ARGS, "@options.cfg")
                .with(Setting.BUILD_MODE, List.of(String.valueOf(debug ? "debug" : "release")));
        app.artifacts.add(bases.get(programBase));
        return app;
    }

    /** The test fails unless the units under test have the module's settings and those of its execution. */
    private TestProject withTests(TestProject lib) {
        if (testSettings > 0) {
            lib.testProgram = Optional.of("check");
            lib.file(
                    "src/test/pascal/check.pas",
                    "program check; uses parts; begin Halt(Ord((Body <> %d) or (Flag <> %d) or (BaseVersion <> %d))) end."
                            .formatted(
                                    body + (testSettings == 2 ? 50 : 0), define == Place.NOWHERE ? 0 : 1, libraryBase));
        }
        return lib.state(
                "default-test",
                switch (testSettings) {
                    case 2 -> TestProject.setting(Setting.DEFINES, "TESTING");
                    case 3 -> TestProject.setting(Setting.BUILD_MODE, debug ? "release" : "debug");
                    case 4 -> TestProject.setting(Setting.CHECKS, "all");
                    default -> Configuration.EMPTY;
                });
    }

    private static byte[] assembled(TestProject project, int value) {
        return TestModule.unchecked(
                () -> Files.readAllBytes(project.object("../answer.o", value).path("../answer.o")));
    }

    private <T> T any(T[] values) {
        return values[random.nextInt(values.length)];
    }

    private static Map.Entry<String, Runnable> change(String what, Runnable how) {
        return Map.entry(what, how);
    }
}
