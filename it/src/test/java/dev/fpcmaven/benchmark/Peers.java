package dev.fpcmaven.benchmark;

import dev.fpcmaven.it.Command;
import dev.fpcmaven.it.FclWorkload;
import dev.fpcmaven.it.Folders;
import dev.fpcmaven.it.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The FCL workload as fpmake and the bare compiler build it, from a copy of the eleven modules. */
final class Peers {
    private final Project copy;
    private final List<String> fpc =
            new ArrayList<>(List.of("fpc", "-O2", "-Mobjfpc", "-Scghi", "-v0", "-l-", "-FUout", "-FEout"));

    /** The units are those that the plugin has just built in {@code ours}. */
    Peers(Project ours) {
        copy = FclWorkload.elevenModules(ours.beside("peers"));
        StringBuilder packages = new StringBuilder();
        Set<String> allUnits = new TreeSet<>();
        for (FclWorkload.Part part : FclWorkload.PARTS) {
            Path sources = copy.module(part.name()).path("src/main/pascal");
            fpc.addAll(List.of("-Fu" + sources, "-Fi" + sources, "-Fi" + sources.resolve("unix")));
            packages.append(fpmakePackage(part.name(), part.dependencies().stream()));
            // fpmake looks for a package's units in its folder only if that has a file of this name.
            copy.module(part.name()).file("fpmake.pp", "");
            for (Path file : Folders.files(sources)) {
                String name = file.getFileName().toString();
                String unit = name.replaceFirst("\\.p(p|as)$", "");
                if (file.getParent().equals(sources)
                        && Files.exists(ours.module(part.name())
                                .path("target/units/" + Project.HOST + "/" + unit.toLowerCase(Locale.ROOT) + ".ppu"))) {
                    allUnits.add(unit);
                    packages.append("  P.Targets.AddUnit('").append(name).append("');\n");
                }
            }
        }
        packages.append(fpmakePackage("app", FclWorkload.PARTS.stream().map(FclWorkload.Part::name)))
                .append("  P.Targets.AddProgram('demo.pas');\n");
        copy.file(
                "fpmake.pp",
                "{$mode objfpc}{$H+}\nuses cthreads, fpmkunit;\nvar P: TPackage;\nbegin\n" + packages
                        + "  Installer.Run\nend.\n");
        Command.run(copy.directory(), "fpc", "fpmake.pp").success();
        copy.file(
                "everything.pas",
                "unit everything; interface uses " + String.join(", ", allUnits) + "; implementation end.");
        copy.file("demo.pas", FclWorkload.PROGRAM.replaceFirst("uses", "uses everything,"));
        fpc.add("demo.pas");
    }

    Project project() {
        return copy;
    }

    void cleanFpmake() {
        Stream.concat(FclWorkload.PARTS.stream().map(FclWorkload.Part::name), Stream.of("app"))
                .forEach(name -> Stream.of("units", "bin")
                        .forEach(folder -> Folders.delete(copy.module(name).path(folder))));
    }

    void fpmake() {
        Path compiler =
                Path.of(Command.run(copy.directory(), "fpc", "-PB").success().strip());
        try {
            Command.run(
                            copy.directory(),
                            copy.path("fpmake"),
                            "compile",
                            "-bu",
                            "-T",
                            "2",
                            "--globalunitdir=" + compiler.toRealPath().getParent())
                    .success();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void cleanFpc() {
        Folders.delete(copy.path("out"));
        copy.file("out/empty", "");
    }

    void fpc() {
        Command.run(copy.directory(), fpc.toArray()).success();
    }

    /** Under other names, because fpmake prefers an installed package to its own of the same name. */
    private static String fpmakePackage(String name, Stream<String> dependencies) {
        return """
                  P := Installer.AddPackage('bench-%1$s');
                  P.ShortName := '';
                  P.Version := '1.0.0';
                  P.Directory := '%1$s';
                  P.SourcePath.Add('src/main/pascal');
                  P.IncludePath.Add('src/main/pascal');
                  P.IncludePath.Add('src/main/pascal/unix');
                  P.Options.Add('-O2');
                  P.Options.Add('-Mobjfpc');
                  P.Options.Add('-Scghi');
                  P.Options.Add('-Fisrc/main/pascal');
                  P.Options.Add('-Fisrc/main/pascal/unix');
                """.formatted(name)
                + dependencies
                        .map(other -> "  P.Dependencies.Add('bench-" + other + "');\n")
                        .collect(Collectors.joining());
    }
}
