package dev.fpcmaven.toolchain;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sources of the compiler, its run-time library and its packages, in one folder. They are only ever read. */
public record CompilerSources(Path root) {
    public static final List<String> PARTS = List.of("compiler", "rtl", "packages");

    /** Where installers put them, from the compiler's folder or one above it. */
    private static final List<String> NEAR_THE_COMPILER =
            List.of("", "source", "src", "fpcsrc", "src/fpc-%s", "share/src/fpc-%s", "share/fpcsrc/%s", "share/fpcsrc");

    private static final Pattern NUMBER = Pattern.compile("\\b(?:version|release|patch)_nr\\s*=\\s*'(\\d+)'");

    /** The named ones, or else those of the compiler's version that are near it or in a usual place. */
    public static Optional<CompilerSources> find(FpcCompiler compiler, Optional<Path> named) throws IOException {
        if (named.isPresent()) {
            return Optional.of(named(named.get(), compiler));
        }
        List<Path> places = new ArrayList<>();
        for (Path above = compiler.executable().toRealPath().getParent(); above != null; above = above.getParent()) {
            for (String place : NEAR_THE_COMPILER) {
                places.add(above.resolve(place.replace("%s", compiler.version())));
            }
        }
        Optional.ofNullable(NativeText.environment().get("FPCDIR"))
                .map(Path::of)
                .ifPresent(places::add);
        Stream.of("/usr/share/fpcsrc", "/usr/local/share/fpcsrc")
                .map(Path::of)
                .forEach(usual -> places.addAll(List.of(usual.resolve(compiler.version()), usual)));
        for (Path place : places) {
            if (versionIn(place).equals(Optional.of(compiler.version()))) {
                return Optional.of(new CompilerSources(place.toRealPath()));
            }
        }
        return Optional.empty();
    }

    /** The folders that exist among these, which start from the root. */
    public List<Path> folders(List<String> names) {
        return names.stream()
                .map(name -> root.resolve(name).normalize())
                .distinct()
                .filter(Files::isDirectory)
                .toList();
    }

    /** Changes when the content of a file does that is directly in one of the folders. */
    public static Digest stamp(List<Path> folders) throws IOException {
        List<Path> files = folders.stream()
                .flatMap(folder -> FileTrees.names(folder).stream().map(folder::resolve))
                .toList();
        return Digest.builder()
                .addAll(InParallel.map(files, file -> FileTrees.name(file) + Checksum.ofFile(file)))
                .build();
    }

    /** Debian's source package, and Free Pascal's own, have them one folder down. */
    private static CompilerSources named(Path folder, FpcCompiler compiler) throws IOException {
        Path root = Files.isDirectory(folder.resolve("fpcsrc")) ? folder.resolve("fpcsrc") : folder;
        String version = versionIn(root)
                .orElseThrow(() -> new BuildException("fpc.compilerSources is " + folder
                        + ", which does not hold Free Pascal's sources: it has no rtl and compiler/version.pas."));
        if (!version.equals(compiler.version())) {
            throw new BuildException("fpc.compilerSources names the sources of Free Pascal " + version
                    + ", and the compiler is " + compiler.version() + ". They must be of one version.");
        }
        return new CompilerSources(root.toRealPath());
    }

    private static Optional<String> versionIn(Path root) throws IOException {
        Path file = root.resolve("compiler/version.pas");
        if (!Files.exists(file)
                && root.endsWith("source")
                && Files.isDirectory(root.resolve("rtl"))
                && FileTrees.name(FileTrees.parent(root)).matches("[\\d.]+")) {
            // Lazarus ships only the RTL and the packages, in fpc/<version>/source.
            return Optional.of(FileTrees.name(FileTrees.parent(root)));
        }
        return Files.isReadable(file) && Files.isDirectory(root.resolve("rtl"))
                ? Optional.of(NUMBER.matcher(Text.decode(Files.readAllBytes(file)))
                        .results()
                        .limit(3)
                        .map(number -> number.group(1))
                        .collect(Collectors.joining(".")))
                : Optional.empty();
    }
}
