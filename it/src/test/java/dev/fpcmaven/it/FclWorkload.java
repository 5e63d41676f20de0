package dev.fpcmaven.it;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ten packages of the Free Component Library and a program that uses them, copied from Debian's {@code fpc-source}. */
public final class FclWorkload {
    /** The compiler's own sources. */
    public static final Path SOURCES = Path.of(
            "/usr/share/fpcsrc",
            Command.run(Path.of("."), "fpc", "-iV").success().strip());

    /** MD5 of the value that {@link #PROGRAM} parses, from RFC 1321's test suite. */
    public static final String EXPECTED_MD5 = "f96b697d7cb7938d525a2f31aaf161d0";

    public static final String PROGRAM = """
            program demo;
            uses
              SysUtils, md5, fpjson, jsonparser, eventlog, zstream, DOM, XMLRead, jswriter, FPImage, FPReadJPEG, FPWritePNG,
              Pas2jsCompiler;
            var
              Data: TJSONData;
            begin
              Data := GetJSON('{"text": "message digest"}');
              WriteLn(MD5Print(MD5String(Data.FindPath('text').AsString)));
              Data.Free;
            end.
            """;

    public static final List<Part> PARTS = List.of(
            new Part("hash", List.of(), List.of()),
            new Part("fcl-base", List.of(), List.of("fileinfo", "dummy")),
            new Part("paszlib", List.of("hash"), List.of()),
            new Part(
                    "pasjpeg",
                    List.of(),
                    List.of("jidct2d", "jidctasm", "jmemdos", "jmemdosa", "jmemsys", "pasjpeg.pas")),
            new Part("fcl-json", List.of("fcl-base"), List.of()),
            new Part("fcl-passrc", List.of("fcl-base"), List.of()),
            new Part("fcl-xml", List.of("fcl-base"), List.of("xmliconv_windows")),
            new Part("fcl-js", List.of("fcl-json"), List.of()),
            new Part("fcl-image", List.of("fcl-base", "paszlib", "pasjpeg"), List.of()),
            new Part("pastojs", List.of("paszlib", "fcl-js", "fcl-passrc"), List.of()));

    /** One package. */
    public record Part(String name, List<String> dependencies, List<String> excludes) {
        public Path sources() {
            return SOURCES.resolve("packages").resolve(name).resolve("src");
        }

        /** Copies the sources into a module, and starts its POM. */
        public Pom layOut(Project module) {
            Folders.copy(sources(), module.path("src/main/pascal"));
            // The dummy folder stays in: the build must prefer the unix one by itself.
            return module.pom("fpc-library")
                    .dependsOn(dependencies.toArray(String[]::new))
                    .configure(excludesXml(excludes.stream().filter(name -> !name.equals("dummy"))));
        }
    }

    private FclWorkload() {}

    public static Part part(String name) {
        return PARTS.stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Eleven modules, of which {@code app} is the program. */
    public static Project elevenModules(Project project) {
        String[] libraries = PARTS.stream().map(Part::name).toArray(String[]::new);
        PARTS.forEach(part -> part.layOut(project.module(part.name())).write());
        project.module("app").pom("fpc-program").dependsOn(libraries).write().source("demo.pas", PROGRAM);
        return project.pom("pom")
                .modules(Stream.concat(Stream.of(libraries), Stream.of("app")).toArray(String[]::new))
                .write();
    }

    /** The same sources in one module. */
    public static Project oneModule(Project project) {
        PARTS.forEach(part -> Folders.copy(part.sources(), project.path("src/main/pascal/" + part.name())));
        return project.pom("fpc-program")
                .configure(excludesXml(PARTS.stream().flatMap(part -> part.excludes().stream())))
                .write()
                .source("demo.pas", PROGRAM);
    }

    private static String excludesXml(Stream<String> names) {
        return names.map(name -> "<exclude>" + name + "</exclude>")
                .collect(Collectors.joining("", "<excludes>", "</excludes>"));
    }
}
