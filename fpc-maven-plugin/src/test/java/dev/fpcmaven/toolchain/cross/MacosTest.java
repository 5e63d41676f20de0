package dev.fpcmaven.toolchain.cross;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.goal.PrefixChoice;
import dev.fpcmaven.goal.ReactorRun;
import dev.fpcmaven.goal.StageGoal;
import dev.fpcmaven.goal.Staging;
import dev.fpcmaven.goal.TestProject;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Binaries for macOS, linked with LLVM's tools against an empty system, and inspected. Nothing here can run them. */
@Tag("slow")
class MacosTest {
    private static final Path TOOLS = Path.of("target/macos-tools").toAbsolutePath();
    private static final String INTEL = "x86_64-darwin";

    @TempDir
    Path folder;

    /** The linker drops the options that only Apple's knows, and keeps a copy of what it has written. */
    @BeforeAll
    static void makeTools() throws IOException {
        for (String library : List.of("libSystem.tbd", "libc.tbd", "Cocoa.framework/Cocoa.tbd")) {
            FileTrees.writeAtomically(
                    TOOLS.resolve(library), """
   --- !tapi-tbd
   tbd-version: 4
   targets: [ x86_64-macos, arm64-macos ]
   install-name: /usr/lib/%s
   exports: [ { targets: [ x86_64-macos, arm64-macos ], symbols: [ dyld_stub_binder ] } ]
   ...
   """.formatted(library.startsWith("lib") ? "libSystem.B.dylib" : "Cocoa")
                            .getBytes(UTF_8));
        }
        tool("clang", "exec clang-14 \"$@\"");
        tool("dsymutil", "exec dsymutil-14 \"$@\"");
        tool("strip", "exec llvm-strip-14 \"$@\"");
        tool("ld", """
  kept=() oldest=11.0
  while [ $# -gt 0 ]; do
    case $1 in
      -macosx_version_min) oldest=$2; shift ;;
      -multiply_defined) shift ;;
      -L/usr/lib* | -no_dead_strip_inits_and_terms) ;;
      -o) output=$2; kept+=(-o) ;;
      *) kept+=("$1") ;;
    esac
    shift
  done
  ld64.lld-14 -w -platform_version macos $oldest $oldest -L"${0%/*}" -F"${0%/*}" -lSystem -undefined dynamic_lookup "${kept[@]}" &&
    cp "$output" "${0%/*}/linked-${output##*/}"
  """);
    }

    @ParameterizedTest
    @ValueSource(strings = {INTEL, "aarch64-darwin"})
    void aProgramFindsItsSharedLibraryBesideItAndBothComeOutTheSameAnywhere(String target) {
        List<Map<String, String>> zips = new ArrayList<>();
        for (String place : List.of("here", "somewhere else")) {
            TestProject halves = halves(folder.resolve(place));
            TestProject app = CrossBuilds.program(folder.resolve(place))
                    .app("function Half(N: LongInt): LongInt; cdecl; external 'halves';", "Half(84)");
            app.siblings.add(halves);

            ReactorRun run = to(target).upTo("package", halves, app);

            assertThat(app.execute("llvm-otool-14", "-L", "-l", "target/bin/" + target + "/app"))
                    .contains("name @rpath/libhalves.dylib", "path @loader_path");
            assertThat(app.execute("llvm-nm-14", "-m", "target/bin/" + target + "/app"))
                    .contains("_Half (from libhalves)");
            zips.add(ReactorRun.entries(run.archives(app).get("-" + target + ".zip")));
        }
        assertThat(zips.get(0)).containsOnlyKeys("app", "libhalves.dylib");
        assertThat(zips.get(0).equals(zips.get(1))).as("the same bytes").isTrue();
    }

    @Test
    void aLibraryIsLinkedIfAUnitNamesItByAConstantAndNotIfNothingDoes() {
        TestProject halves = halves(folder);
        TestProject app = CrossBuilds.program(folder)
                .app("uses binding;", "Half(84)")
                .source(
                        "plain.pas",
                        "program plain; { runs an external tool } {$IFDEF WINDOWS} procedure Beep; external Kernel; {$ENDIF} begin end.")
                .source(
                        "binding.pas",
                        "unit binding; interface const Lib = 'libhalves.dylib'; function Half(N: LongInt): LongInt; cdecl; external Lib; implementation end.");
        app.siblings.add(halves);

        to(INTEL).upTo("compile", halves, app);

        assertThat(app.execute("llvm-otool-14", "-L", "target/bin/" + INTEL + "/app"))
                .contains("libhalves");
        assertThat(app.execute("llvm-otool-14", "-L", "target/bin/" + INTEL + "/plain"))
                .doesNotContain("libhalves");
    }

    @ParameterizedTest
    @ValueSource(strings = {INTEL, "aarch64-darwin"})
    void aDebugBuildKeepsItsLinesAndItsSignature(String target) {
        String name = "probe_" + target.replace('-', '_');
        TestProject app = CrossBuilds.program(folder)
                .source(name + ".pas", "program probe; uses gauge; begin Show end.")
                .source(
                        "gauge.pas",
                        "unit gauge; interface procedure Show; implementation procedure Show; begin WriteLn end; end.");
        ReactorRun run = to(target);
        run.options = run.options.with(Setting.BUILD_MODE, List.of("debug"));

        run.upTo("package", app);

        String binary = "target/bin/" + target + "/" + name;
        assertThat(app.execute("llvm-dwarfdump-14", "--debug-info", binary + ".dSYM"))
                .contains("gauge.pas", name + ".pas", "DW_AT_comp_dir\t(\"" + app.root)
                .doesNotContain("fpc-maven-");
        assertThat(app.path(binary)).hasSameBinaryContentAs(TOOLS.resolve("linked-" + name));
        assertThat(ReactorRun.entries(run.archives(app).get("-" + target + ".zip")))
                .containsKey(name + ".dSYM/Contents/Resources/DWARF/" + name);
    }

    @Test
    void splitSymbolsAreTheDsymFolder() {
        TestProject app = CrossBuilds.program(folder).app("", "1");
        app.configuration = TestProject.setting(Setting.SPLIT_DEBUG_SYMBOLS, "true");

        ReactorRun run = to(INTEL).upTo("package", app);

        assertThat(ReactorRun.entries(run.archives(app).get("-" + INTEL + ".zip")))
                .containsOnlyKeys("app");
        assertThat(ReactorRun.entries(run.archives(app).get("-" + INTEL + "-debug.zip")))
                .containsKey("app.dSYM/Contents/Resources/DWARF/app");
    }

    @Test
    void aLibraryKnowsItsOwnNameWhateverItsDirectivesMakeOfIt() {
        TestProject halves = halves(folder)
                .source("name.inc", "{$IFDEF WINDOWS}{$LIBPREFIX 'win'}{$ELSE}{$LIBSUFFIX '.2'}{$ENDIF}")
                .source("halves.pas", "library halves; {$I name.inc} begin end.");

        to(INTEL).upTo("compile", halves);

        assertThat(halves.execute("llvm-otool-14", "-D", "target/bin/" + INTEL + "/libhalves.2.dylib"))
                .endsWith("@rpath/libhalves.2.dylib");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source", "units"})
    void whatAPublishedLibraryNeedsOfTheSystemReachesItsUsers(String distribution) {
        TestProject library = new TestProject(folder.resolve("native"), Packaging.LIBRARY)
                .source("look.pas", "unit look; interface const Dark = 1; implementation end.");
        library.configuration = TestProject.setting(Setting.DISTRIBUTION, distribution)
                .withPlatforms(List.of(TestProject.setting(Setting.TARGET, "darwin")
                        .with(Setting.COMPILER_ARGS, List.of("-WM10.14", "-k-framework", "-kCocoa"))));
        ReactorRun publisher = to(INTEL).upTo("package", library);
        TestProject app = CrossBuilds.program(folder).app("uses look;", "Dark");
        app.artifacts.add(publisher.published(library));

        to(INTEL).upTo("compile", app);

        assertThat(app.execute("llvm-objdump-14", "--macho", "--all-headers", "target/bin/" + INTEL + "/app"))
                .contains("name /usr/lib/Cocoa")
                .containsPattern("(minos|version) 10\\.14");
        assertThat(ReactorRun.entries(publisher.archives(library).get(".jar")).get(Descriptor.ENTRY))
                .as("earlier readers refuse it there")
                .doesNotContain("compilerArg");

        app.configuration = TestProject.setting(Setting.COMPILER_ARGS, "-WM10.9");
        assertThat(to(INTEL).upTo("compile", app).log.text())
                .contains("built for macOS 10.9, and one of its libraries needs 10.14");
    }

    @Test
    void aGraphicalProgramShipsAsABundleWithItsIcon() throws IOException {
        TestProject app = CrossBuilds.program(folder)
                .source("shop.pas", "program shop; uses Interfaces; {$R *.res} begin end.")
                .source("interfaces.pas", "unit Interfaces; interface implementation end.")
                .source("tool.pas", "program tool; begin end.")
                .file("src/main/resources/help.txt", "help");
        Path images = LazarusInstallation.find(Optional.empty())
                .orElseThrow()
                .directory()
                .resolve("images");
        app.file("shop.ico", Files.readAllBytes(images.resolve("mainicon.ico")));
        app.properties.putAll(Map.of("project.version", "2.6-SNAPSHOT", "project.groupId", "com.example"));
        app.application = Optional.of(new Application(
                Optional.of(
                        new Application.Version(Map.of("ProductName", "Bread & <Butter>"), "0409", "04E4", List.of())),
                Optional.of(app.path("shop.ico")),
                Optional.empty(),
                List.of(),
                Application.Bundle.DEFAULT));

        app.configuration = TestProject.setting(Setting.SPLIT_DEBUG_SYMBOLS, "true");

        ReactorRun run = to(INTEL)
                .upTo("package", app)
                .run(
                        app,
                        "default-cli",
                        "stage",
                        new StageGoal(new Staging(List.of()), new PrefixChoice(Optional.empty(), folder)));

        assertThat(ReactorRun.entries(run.archives(app).get("-" + INTEL + ".zip")))
                .containsOnlyKeys(
                        "tool",
                        "help.txt",
                        "shop.app/Contents/Info.plist",
                        "shop.app/Contents/PkgInfo",
                        "shop.app/Contents/MacOS/shop",
                        "shop.app/Contents/MacOS/help.txt",
                        "shop.app/Contents/Resources/shop.icns");
        assertThat(ReactorRun.entries(run.archives(app).get("-" + INTEL + "-debug.zip")))
                .containsKeys("shop.app.dSYM/Contents/Info.plist", "tool.dSYM/Contents/Info.plist");
        Path contents = app.path("target/stage/" + INTEL + "/Applications/shop.app/Contents");
        assertThat(contents.resolve("MacOS/shop")).isExecutable();
        assertThat(Files.readString(contents.resolve("Info.plist")).replaceAll(">\\s+<", "><"))
                .contains(
                        "<key>CFBundleName</key><string>Bread &amp; &lt;Butter&gt;</string>",
                        "<key>CFBundleIdentifier</key><string>com.example.shop</string>",
                        "<key>CFBundleVersion</key><string>2.6</string>",
                        "<key>CFBundleExecutable</key><string>shop</string>");
        byte[] icon = Files.readAllBytes(contents.resolve("Resources/shop.icns"));
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(icon, 16, icon.length - 16));
        assertThat(image.getRGB(0, 0) >>> 24).as("a corner is clear").isZero();
        assertThat(image.getRGB(image.getWidth() / 2, image.getHeight() / 2) >>> 24)
                .as("the middle is not")
                .isEqualTo(255);
    }

    private static TestProject halves(Path folder) {
        return new TestProject(folder.resolve("halves"), Packaging.SHARED_LIBRARY)
                .source(
                        "halves.pas",
                        "library halves; function Half(N: LongInt): LongInt; cdecl; begin Result := N div 2 end; exports Half name '_Half'; end.");
    }

    private static ReactorRun to(String target) {
        return CrossBuilds.to(target, Setting.BINUTILS_PREFIX, TOOLS + "/macos-");
    }

    /** Installed by another process, since Linux will not run a file that a thread of this one may have open for writing. */
    private static void tool(String name, String script) throws IOException {
        FileTrees.writeAtomically(TOOLS.resolve(name + ".txt"), ("#!/bin/bash\n" + script + "\n").getBytes(UTF_8));
        assertThat(ChildProcess.run(List.of("install", "-m755", name + ".txt", "macos-" + name), TOOLS)
                        .exitCode())
                .isZero();
    }
}
