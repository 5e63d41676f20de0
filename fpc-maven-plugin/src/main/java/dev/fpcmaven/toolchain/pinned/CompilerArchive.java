package dev.fpcmaven.toolchain.pinned;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.toolchain.CompilerSources;
import dev.fpcmaven.toolchain.ToolchainStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A published compiler. Its programs and units are unpacked when it is first used, and its sources when a target first needs them. */
public record CompilerArchive(Path zip, Coordinates coordinates, CompilerDescriptor descriptor) {
    public static CompilerArchive open(Path zip, Coordinates coordinates) throws IOException {
        String name = "the compiler " + coordinates;
        return new CompilerArchive(
                zip,
                coordinates,
                Archive.read(zip, CompilerDescriptor.ENTRY, name, in -> CompilerDescriptor.read(in, name))
                        .orElseThrow(() -> new BuildException(coordinates + " is not a compiler: it has no "
                                + CompilerDescriptor.ENTRY + ". Make one with the goal publish-compiler.")));
    }

    /** The value of {@code fpc.compiler}. A range would not be a pin. */
    public static Coordinates coordinatesOf(String text) {
        String[] parts = text.split(":", -1);
        if (!text.matches("\\w[\\w.-]*:\\w[\\w.-]*:\\w[\\w.+-]*") || parts[2].matches("LATEST|RELEASE")) {
            throw new BuildException("fpc.compiler is '" + text
                    + "'. Write groupId:artifactId:version, with one exact version, as in com.example:fpc:3.2.2.");
        }
        return new Coordinates(parts[0], parts[1], parts[2]);
    }

    /** This machine in the compiler's words, which is the classifier to ask for. There is no compiler yet to say. */
    public static Target thisMachine() {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String arch = System.getProperty("os.arch");
        String cpu = Map.of(
                        "amd64",
                        "x86_64",
                        "x86",
                        "i386",
                        "ppc64le",
                        "powerpc64",
                        "ppc64",
                        "powerpc64",
                        "ppc",
                        "powerpc")
                .getOrDefault(arch, arch);
        return new Target(
                cpu,
                os.startsWith("windows")
                        ? (cpu.equals("i386") ? "win32" : "win64")
                        : os.startsWith("mac") ? "darwin" : os.replace("sunos", "solaris"));
    }

    public FpcCompiler compiler(ToolchainStore store) throws IOException {
        Path root = unpacked(
                store, "the compiler " + coordinates, descriptor.installation(), CompilerDescriptor::isOfInstallation);
        FpcCompiler compiler = FpcCompiler.at(Executables.at(root.resolve(descriptor.executable()))
                .orElseThrow(() -> new BuildException("The compiler " + coordinates + " has no program "
                        + descriptor.executable() + " that can be run from " + root + ".")));
        if (!compiler.version().equals(descriptor.version()) || !compiler.host().equals(descriptor.host())) {
            throw new BuildException("The compiler " + coordinates + " is said to be " + descriptor.version() + " for "
                    + descriptor.host() + ", and is " + compiler.version() + " for " + compiler.host() + ".");
        }
        return compiler.pinned(new FpcCompiler.Pin(coordinates, zip, root.resolve("units")));
    }

    public Optional<CompilerSources> sources(ToolchainStore store) throws IOException {
        return descriptor.sources().isEmpty()
                ? Optional.empty()
                : Optional.of(new CompilerSources(unpacked(
                                store,
                                "the sources of " + coordinates,
                                descriptor.sources().get(),
                                CompilerDescriptor::isOfSources)
                        .resolve(CompilerDescriptor.SOURCES)));
    }

    /** The folder is named after the digest, so it is used only once its files are known to have it. */
    private Path unpacked(ToolchainStore store, String what, Digest digest, Predicate<String> part) throws IOException {
        return store.folder(digest, what, folder -> {
            store.log().info("Unpacking " + what + ". This is done once");
            Archive.unpack(zip, folder, "the compiler " + coordinates, part);
            if (!CompilerDescriptor.digestOf(Content.ofFolder(folder, ""), part).equals(digest)) {
                throw new BuildException("The archive of the compiler " + coordinates
                        + " is refused: its files are not those that it was published with. Delete " + zip
                        + " and build again.");
            }
        });
    }
}
