package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.InstalledUnits;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.io.hash.PluginBuild;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.toolchain.CompilerSources;
import dev.fpcmaven.toolchain.FpmakeProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The compiler's packages as they are on one target. Their own {@code fpmake.pp} files are asked once, and the answer is kept. */
public final class PackageList {
    private static final String FILE = "packages";
    private static final Pattern OWN_ROUTINE =
            Pattern.compile("(?im)^procedure (add_\\w+)\\s*\\(\\s*(?:const )?\\w+\\s*:\\s*string\\s*\\)");
    private static final Set<String> KEPT = Set.of(
            "package", "directory", "sourcepath", "unitpath", "includepath", "unit", "implicit", "include", "option");

    /** The text-mode IDE, which is no library and would take the compiler's own units along. */
    private static final String LEFT_OUT = "ide";

    private PackageList() {}

    /** Returns the file that {@link #read} takes. */
    static Path made(Toolset toolset, CompilerSources sources, ToolchainContext tools) throws IOException {
        Path top = sources.root().resolve("packages");
        List<String> names = FileTrees.names(top).stream()
                .filter(name -> name.matches("[\\w-]+")
                        && !name.equals(LEFT_OUT)
                        && Files.isRegularFile(top.resolve(name + "/fpmake.pp")))
                .toList();
        String what = "the list of the compiler's packages for " + toolset.target();
        Digest key = Digest.ofParts(
                what,
                top,
                names,
                names.stream()
                        .map(name -> Checksum.ofFile(top.resolve(name + "/fpmake.pp")))
                        .toList());
        return tools.made(key, what, "Making " + what, (folder, scratch) -> {
                    Path program = write(top, names, scratch.resolve("sources"));
                    List<FpmakeProgram.Facts> packages = FpmakeProgram.compile(
                                    program,
                                    scratch.resolve("output"),
                                    toolset.forHost(),
                                    tools.engine(),
                                    tools.log().about("Toolchain"))
                            .describe(toolset.target())
                            .stream()
                            .filter(facts -> facts.value("supported").equals("yes"))
                            .toList();
                    if (packages.isEmpty()) {
                        throw new BuildException("The fpmake.pp files in " + top + " describe none for it.");
                    }
                    SealedFile.write(
                            folder.resolve(FILE),
                            PluginBuild.VERSION,
                            out -> out.text(top)
                                    .list(
                                            packages,
                                            facts -> out.list(
                                                    facts.lines().stream()
                                                            .filter(PackageList::isNeeded)
                                                            .distinct()
                                                            .toList(),
                                                    line -> out.list(line, out::text))));
                })
                .resolve(FILE);
    }

    /** The packages, less the units that are installed. */
    public static List<CompilerPackage> read(Path file, InstalledUnits installed) {
        Set<UnitName> listed = new HashSet<>();
        return SealedFile.read(file, PluginBuild.VERSION, in -> {
                    Path top = Path.of(in.text());
                    List<FpmakeProgram.Facts> packages =
                            in.list(() -> new FpmakeProgram.Facts(in.list(() -> in.list(in::text))));
                    List<CompilerPackage> all = packages.stream()
                            .map(facts -> new CompilerPackage(top, facts, installed::has, listed::contains))
                            .toList();
                    all.forEach(each -> listed.addAll(each.units()));
                    return all.stream().filter(each -> !each.units().isEmpty()).toList();
                })
                .orElseThrow(() -> new FileChanged(file));
    }

    /** Changes when any source of the packages does. It reads them all, so it is only for a key that is needed before a build. */
    static Digest sourcesOf(Path file) throws IOException {
        Path top = SealedFile.read(file, PluginBuild.VERSION, in -> {
                    Path named = Path.of(in.text());
                    in.list(() -> in.list(() -> in.list(in::text)));
                    return named;
                })
                .orElseThrow(() -> new FileChanged(file));
        List<Path> files =
                FileTrees.files(top, folder -> !FileTrees.name(folder).matches("examples?|tests?"));
        return Digest.builder()
                .addAll(InParallel.map(files, source -> FileTrees.relative(top, source) + Checksum.ofFile(source)))
                .build();
    }

    /** Of includes, only those that bring a folder of their own. */
    private static boolean isNeeded(List<String> line) {
        return KEPT.contains(line.get(0))
                && (!line.get(0).equals("include") || line.get(1).matches(".*[/\\\\].*"));
    }

    /** One program for all of them, put together as the compiler's own build does it. */
    private static Path write(Path top, List<String> names, Path folder) throws IOException {
        StringBuilder routines = new StringBuilder();
        StringBuilder calls = new StringBuilder();
        for (String name : names) {
            byte[] text = Files.readAllBytes(top.resolve(name + "/fpmake.pp"));
            FileTrees.writeAtomically(folder.resolve(name + ".inc"), text);
            Optional<String> own = OWN_ROUTINE
                    .matcher(Text.decode(text))
                    .results()
                    .map(found -> found.group(1))
                    .reduce((first, last) -> last);
            String routine = own.orElse("add_" + name.replace('-', '_'));
            String include = "{$include " + name + ".inc}\n";
            routines.append(
                    own.isPresent()
                            ? include
                            : "procedure " + routine + "(const ADirectory: string);\nbegin\n  with Installer do\n"
                                    + include + "end;\n");
            calls.append(routine).append("('").append(name).append("/');\n");
        }
        return FileWrites.writeString(folder.resolve("fpmake.pp"), """
            {$mode objfpc}{$H+}{$define ALLPACKAGES}
            program fpmake;
            uses SysUtils, Classes, fpmkunit;
            var TBuild, T: TTarget; PBuild, P: TPackage; D: TDependency; I: Integer;
            %s
            begin
            %s
            Installer.Run;
            end.
            """.formatted(routines, calls));
    }
}
