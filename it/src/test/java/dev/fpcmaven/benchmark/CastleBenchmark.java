package dev.fpcmaven.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.it.Command;
import dev.fpcmaven.it.Folders;
import dev.fpcmaven.it.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Castle Game Engine, copied from Debian's {@code castle-game-engine-src}: a large library that is full of generics. */
final class CastleBenchmark {
    private static final Path SOURCES = Path.of("/usr/src/castle-game-engine-7.0");
    private static final List<String> FOLDERS = List.of(
            "audio",
            "base",
            "base_rendering",
            "castlescript",
            "common_includes",
            "deprecated_units",
            "files",
            "fonts",
            "images",
            "physics",
            "scene",
            "services",
            "transform",
            "ui",
            "vampyre_imaginglib/src/Source",
            "vampyre_imaginglib/src/Extensions");
    private static final String EDITED = "src/main/pascal/scene/castlescene.pas";
    private static final String LARGE =
            "program large; uses X3DLoad, CastleScene, X3DNodes; begin WriteLn(TShapeNode.ClassX3DType) end.";
    private static final String SMALL =
            "program small; uses CastleVectors; begin WriteLn(Vector3(2, 3, 6).Length:0:1) end.";

    private final Timings timings;
    private final Project reactor;
    private final Project library;
    private final Project small;
    private final Project peer;
    private final List<String> fpc =
            new ArrayList<>(List.of("fpc", "-O2", "-Mobjfpc", "-Scghi", "-v0", "-l-", "-FUout", "-FEout"));
    private long smallTarget;
    private int edits;

    CastleBenchmark(Project root, Timings timings) {
        this.timings = timings;
        this.reactor =
                root.beside("castle").pom("pom").modules("engine", "large").write();
        this.library = copyInto(reactor.module("engine"))
                .pom("fpc-library")
                .configure("<units><unit>X3DLoad</unit><unit>CastleScene</unit></units>")
                .write();
        reactor.module("large").pom("fpc-program").dependsOn("engine").write().source("large.pas", LARGE);
        this.small = root.beside("small")
                .withCache(root.cache().resolveSibling("empty-cache"))
                .pom("fpc-program")
                .dependsOn("engine")
                .write()
                .source("small.pas", SMALL);
        this.peer =
                copyInto(root.beside("castle-peer")).file("large.pas", LARGE).file("small.pas", SMALL);
        Folders.files(peer.path("src")).stream()
                .map(file -> peer.directory().relativize(file.getParent()))
                .distinct()
                .forEach(folder -> fpc.addAll(List.of("-Fu" + folder, "-Fi" + folder)));
    }

    void run(int rounds) throws Exception {
        reactor.mvn("install");
        for (int round = 0; round < rounds; round++) {
            coldFpc("small");
            timings.time("small validate", () -> small.mvn("-o", "validate"));
            Stream.of(small.path("target"), small.cache()).forEach(Folders::delete);
            timings.time("small cold", () -> small.mvn("-o", "compile"));
            smallTarget = Folders.files(small.path("target")).stream()
                    .mapToLong(file -> file.toFile().length())
                    .sum();

            coldFpc("large");
            Stream.of(library, reactor.module("large")).forEach(module -> Folders.delete(module.path("target")));
            timings.time("large cold", () -> reactor.mvn("-o", "compile", "-Dfpc.cache=false"));

            timings.time(
                    "large no change",
                    () -> assertThat(reactor.mvn("-o", "compile")).doesNotContain("Compiling", "Linking"));
            edit(library);
            timings.time(
                    "cycle edit",
                    () -> assertThat(reactor.mvn("-o", "compile")).contains("Compiling 1 of", "Linking large"));
            edit(peer);
            timings.time("fpc cycle edit", () -> fpc("large"));
        }
        assertThat(List.of(small.run("small"), reactor.module("large").run("large")))
                .containsExactly("7.0", "Shape");
    }

    void report() {
        timings.row(
                "Castle: one unit by coordinates, empty cache",
                "small cold",
                "`fpc`, plus `mvn validate`",
                () -> timings.median("fpc small") + timings.median("small validate"),
                1.2);
        timings.row(
                "Castle: a body edit in a cycle of 59 units",
                "cycle edit",
                "no change, plus `fpc` for the edit",
                () -> timings.median("large no change") + timings.median("fpc cycle edit"),
                1.5);
        timings.row(
                "Castle: the library and a program, cold, cache off",
                "large cold",
                "`fpc`",
                () -> timings.median("fpc large"),
                1.0);
        System.out.println(
                "\nThe program that uses one unit has " + (smallTarget >> 20) + " MB in `target`. The target is 20.");
    }

    private static Project copyInto(Project project) {
        for (String folder : FOLDERS) {
            for (Path file : Folders.files(SOURCES.resolve(folder))) {
                String name = SOURCES.relativize(file).toString();
                if (!name.matches(".*/(windows|android|indy)/.*")) {
                    Folders.copy(file, project.path("src/main/pascal/" + name));
                }
            }
        }
        return project;
    }

    private void coldFpc(String program) throws Exception {
        Folders.delete(peer.path("out"));
        peer.file("out/empty", "");
        timings.time("fpc " + program, () -> fpc(program));
    }

    private void fpc(String program) {
        Command.run(
                        peer.directory(),
                        Stream.concat(fpc.stream(), Stream.of(program + ".pas")).toArray())
                .success();
    }

    /** Adds a statement on a line of its own, which moves a thousand others. */
    private void edit(Project project) throws IOException {
        String heading = "procedure TCastleScene.BeforeNodesFree(const InternalChangedAll: boolean);\nbegin\n";
        project.replace(EDITED, heading, heading + "  if Tag = " + (1000 + ++edits) + " then Tag := 0;\n");
        // The compiler sees an edit only if the file's time has moved by seconds.
        Files.setLastModifiedTime(
                project.path(EDITED), FileTime.from(Instant.now().plusSeconds(10L * edits)));
    }
}
