package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.binary.ObjectCode;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.toolchain.CompilerSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A target's RTL. The engine cannot build it, since the compiler answers no question about a target before it has one. */
final class RuntimeLibrary {
    /** The folders that the Makefiles name in their rules, from the RTL's own. */
    private static final List<String> FOLDERS_OF_RULES =
            List.of("inc", "objpas", "objpas/sysutils", "objpas/classes", "charmaps");

    /** The unit Variants is in a package. It is built here, since the compiler adds it to others without being asked. */
    private static final String OF_VARIANTS = "packages/rtl-objpas/src/";

    private static final String BY_HAND =
            "Build the RTL with the compiler's own Makefile, and name its folder with -Dfpc.rtlDirectory.";

    private final Toolset toolset;
    private final CompilerSources sources;
    private final ToolchainContext tools;
    private final RtlMakefile makefile;
    private final List<Path> folders;
    private final String what;

    RuntimeLibrary(Toolset toolset, CompilerSources sources, ToolchainContext tools) throws IOException {
        this.toolset = toolset;
        this.sources = sources;
        this.tools = tools;
        Target target = toolset.target();
        this.what = "the run-time library for " + target;
        String home = "rtl/" + target.os().replaceFirst("^(ios|iphonesim)$", "darwin") + "/";
        Path file = sources.root().resolve(home + "Makefile.fpc");
        if (!Files.isRegularFile(file)) {
            throw new BuildException("Free Pascal " + toolset.compiler().version() + " has no run-time library for "
                    + target + ", and none can be built: there is no " + file + ".");
        }
        // From 3.3.1 on, the units are named by variables that all systems share.
        Path shared = sources.root().resolve("rtl/inc/Makefile.rtl");
        this.makefile = new RtlMakefile(
                (Files.exists(shared) ? Text.decode(Files.readAllBytes(shared)) + "\n" : "")
                        + Text.decode(Files.readAllBytes(file)),
                target,
                toolset.compiler().version());
        List<String> unexpanded = Stream.of("units", "implicitunits", "loaders")
                .flatMap(list -> makefile.unexpandedIn(list).stream())
                .toList();
        if (!unexpanded.isEmpty()) {
            throw new BuildException("Some units of " + what + " would be missing, so it is not built: " + file
                    + " lists " + String.join(", ", unexpanded) + ", which the build cannot expand.\n" + BY_HAND);
        }
        Stream<String> ofOptions = makefile.variable("FPCOPT").stream()
                .filter(option -> option.matches("-F[iu].+"))
                .map(option -> option.substring(3));
        Stream<String> listed = Stream.of(
                        List.of("", target.cpu()),
                        makefile.setting("sourcedir"),
                        makefile.setting("includedir"),
                        makefile.variable("WININC"))
                .flatMap(List::stream);
        this.folders = sources.folders(Stream.concat(
                        Stream.concat(listed, ofOptions).map(name -> home + name),
                        Stream.concat(
                                FOLDERS_OF_RULES.stream().map(name -> "rtl/" + name),
                                Stream.of("inc", target.os(), target.isWindows() ? "win" : "common")
                                        .map(name -> OF_VARIANTS + name)))
                .toList());
    }

    Path built() throws IOException {
        Map<String, Path> startUp = startUpCode();
        Digest key = Digest.ofParts(
                what, Checksum.ofFile(toolset.executable()), options(), units(), CompilerSources.stamp(folders));
        return tools.made(key, what, "Building " + what + " from " + sources.root(), (folder, scratch) -> {
            for (Map.Entry<String, Path> code : startUp.entrySet()) {
                assemble(code.getKey(), code.getValue(), scratch);
            }
            for (String unit : units()) {
                Optional<Path> source = find(unit, ".pp", ".pas");
                if (source.isPresent() && !Files.exists(scratch.resolve(unit + ".ppu"))) {
                    compile(source.get(), unit.equals("system"), scratch);
                }
            }
            for (String name : FileTrees.names(scratch)) {
                if (name.endsWith(".o")
                        && !ObjectCode.isWhole(
                                LargeFile.read(scratch.resolve(name)).bytes())) {
                    throw new BuildException(name + " of " + what + " is cut short. Is the disk that holds "
                            + FileTrees.parent(scratch) + " full?");
                }
                Files.copy(scratch.resolve(name), folder.resolve(name));
            }
        });
    }

    /** First those that the compiler adds to others by itself. The build unit only names the rest. */
    private List<String> units() {
        return Stream.of(
                        List.of("system", "objpas"),
                        makefile.setting("units"),
                        makefile.setting("implicitunits"),
                        List.of("variants"))
                .flatMap(List::stream)
                .filter(unit -> !unit.equals("buildrtl"))
                .distinct()
                .toList();
    }

    /** The assembler files that programs start in. Where units do that instead, any that are missing are not needed. */
    private Map<String, Path> startUpCode() {
        Map<String, Path> files = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>();
        for (String name : makefile.setting("loaders")) {
            find(name, ".as").ifPresentOrElse(file -> files.put(name, file), () -> missing.add(name + ".as"));
        }
        if (missing.contains("prt0.as") && units().stream().noneMatch(unit -> unit.matches("si_prc|sysinit.*"))) {
            throw new BuildException("The sources in " + sources.root() + " lack the start-up files for "
                    + toolset.target() + ": " + String.join(", ", missing) + ".\n"
                    + (toolset.target().isLinux() && Host.CURRENT == Host.LINUX
                            ? "The package fpc-source of Debian and Ubuntu leaves them out, and the source package fpc has them. Run 'apt-get source fpc', and name the folder that it makes with -Dfpc.compilerSources."
                            : BY_HAND));
        }
        return files;
    }

    private void assemble(String name, Path source, Path scratch) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Binutils.tool(toolset, "as").toString()));
        command.addAll(makefile.variable("ASTARGET"));
        command.addAll(List.of("-o", name + ".o", source.toString()));
        if (toolset.target().equals(new Target("arm", "linux"))) {
            // Without this tag the linker marks a shared library as soft float, and the loader then passes it over.
            command.add(FileWrites.writeString(scratch.resolve("hard-float.as"), ".eabi_attribute 28, 1\n")
                    .toString());
        }
        tools.run(command, scratch, "The start-up code of " + what + " could not be assembled");
    }

    private void compile(Path source, boolean isSystem, Path scratch) throws IOException {
        List<String> command = new ArrayList<>(List.of(toolset.executable().toString()));
        command.addAll(options());
        command.addAll(toolset.sharedArguments().stream()
                .filter(option -> option.matches("-(XP|FD).*"))
                .toList());
        folders.forEach(folder -> command.addAll(List.of("-Fu" + folder, "-Fi" + folder)));
        command.addAll(isSystem ? List.of("-Us", source.toString()) : List.of(source.toString()));
        try {
            tools.run(command, scratch, "Unit " + UnitName.ofFile(source) + " of " + what + " could not be built");
        } catch (BuildException e) {
            throw new BuildException(e.getMessage() + "\n" + BY_HAND, e);
        }
    }

    /** Position-independent on Unix, so that one RTL serves programs and shared libraries. */
    private List<String> options() {
        Target target = toolset.target();
        List<String> options = new ArrayList<>(List.of(
                "-n",
                "-v0e",
                "-P" + target.cpu(),
                "-T" + target.os(),
                "-d" + target.cpu(),
                "-O2",
                "-Sg",
                "-Ur",
                "-FU.",
                "-FE."));
        options.addAll(target.isUnix() ? List.of("-Cg") : List.of());
        makefile.variable("FPCOPT").stream()
                .filter(option -> option.startsWith("-d"))
                .forEach(options::add);
        return options;
    }

    private Optional<Path> find(String name, String... extensions) {
        return folders.stream()
                .flatMap(folder -> Stream.of(extensions).map(extension -> folder.resolve(name + extension)))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
