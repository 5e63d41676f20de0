package dev.fpcmaven.shipping;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.io.ledger.MadeFolder;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Binaries that have been parted from their debug information.
 *
 * @param stripped each binary, which names its file of symbols so that a debugger finds that beside it
 */
public record DebugSymbols(SortedMap<String, Content> stripped, SortedMap<String, Content> symbols) {
    /** Splits those of the binaries that have debug information. They stay as they are: the parts are in {@code work}. */
    public static DebugSymbols split(Collection<Path> binaries, Toolset toolset, Path work) throws IOException {
        if (Set.of("ios", "iphonesim").contains(toolset.target().os())) {
            throw new BuildException("splitDebugSymbols needs objcopy, which does not handle binaries for "
                    + toolset.target() + ". Turn it off for that target, and run dsymutil on a debug build instead.");
        }
        DebugSymbols parts = new DebugSymbols(new TreeMap<>(), new TreeMap<>());
        for (Path binary : binaries) {
            if (LargeFile.read(binary).indexOf(".debug_info\0", 0) < 0) {
                continue;
            }
            String name = FileTrees.name(binary);
            String symbols = name + ".debug";
            Path objcopy = objcopy(toolset);
            new MadeFolder(work.resolve(name))
                    .update(Digest.ofParts(Checksum.ofFile(binary), Checksum.ofFile(objcopy)), folder -> {
                        run(folder, binary, objcopy.toString(), "--only-keep-debug", binary.toString(), "./" + symbols);
                        run(
                                folder,
                                binary,
                                objcopy.toString(),
                                "--strip-all",
                                "--add-gnu-debuglink=" + symbols,
                                binary.toString(),
                                "./" + name);
                    });
            parts.stripped.put(name, Content.ofProgram(work.resolve(name).resolve(name)));
            parts.symbols.put(symbols, Content.of(work.resolve(name).resolve(symbols)));
        }
        return parts;
    }

    private static Path objcopy(Toolset toolset) {
        String prefix = toolset.option("-XP").orElse("");

        return Executables.require(
                prefix + "objcopy", ("binutils-" + prefix).replaceFirst("-$", ""), toolset.toolFolder());
    }

    private static void run(Path folder, Path binary, String... command) throws IOException {
        ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
        // Otherwise a Windows binary is stamped with the present time.
        process.environment().put("SOURCE_DATE_EPOCH", "0");
        ChildProcess.Outcome outcome = ChildProcess.run(process);
        if (outcome.exitCode() != 0) {
            throw new BuildException("The debug symbols of " + binary + " could not be split off: "
                    + outcome.output().strip()
                    + "\nFor another processor, install its binutils and name them with -Dfpc.binutilsPrefix.");
        }
    }
}
