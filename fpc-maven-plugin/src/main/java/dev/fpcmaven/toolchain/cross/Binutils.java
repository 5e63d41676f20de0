package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.DebianPort;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The assembler and the linker for a target. */
final class Binutils {
    private Binutils() {}

    /** The toolset with the start of their names, unless the user has given one or the compiler needs none. */
    static Toolset addTo(Toolset toolset) {
        Target target = toolset.target();
        Target host = toolset.compiler().host();
        if (toolset.option("-XP").isPresent() || target.os().matches("win(32|64|ce)|go32v2|msdos")) {
            return toolset;
        }
        // Free Pascal's own name for them, then Debian's.
        List<String> prefixes = new ArrayList<>(List.of(target + "-"));
        DebianPort.of(target).ifPresent(port -> prefixes.add(port.triplet() + "-"));
        prefixes.addAll(
                target.os().equals("embedded") ? List.of(target.cpu() + "-none-eabi-", target.cpu() + "-") : List.of());
        Optional<String> found = prefixes.stream()
                .filter(prefix -> find(toolset, prefix + "ld").isPresent())
                .findFirst();
        boolean hostsWillDo = target.cpu().equals("i386")
                && host.cpu().equals("x86_64")
                && target.os().equals(host.os());
        if (found.isEmpty() && !hostsWillDo) {
            throw missing(target, prefixes.stream().map(prefix -> prefix + "ld").collect(Collectors.joining(" or ")));
        }
        return found.map(prefix -> toolset.plus(List.of("-XP" + prefix))).orElse(toolset);
    }

    static Path tool(Toolset toolset, String name) {
        String whole = toolset.option("-XP").orElse("") + name;
        return find(toolset, whole).orElseThrow(() -> missing(toolset.target(), whole));
    }

    private static Optional<Path> find(Toolset toolset, String name) {
        return Executables.find(name, toolset.toolFolder());
    }

    private static BuildException missing(Target target, String names) {
        return new BuildException("Programs for " + target + " need its assembler and linker, and there is no " + names
                + " on the PATH.\n"
                + DebianPort.of(target)
                        .filter(any -> Host.CURRENT == Host.LINUX)
                        .map(port -> "On Debian and Ubuntu, install the package " + port.binutilsPackage() + ". ")
                        .orElse("Install the binutils for it. ")
                + "If they have another name or place, give it with -Dfpc.binutilsPrefix.");
    }
}
