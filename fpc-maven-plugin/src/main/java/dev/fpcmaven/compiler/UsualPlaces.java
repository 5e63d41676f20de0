package dev.fpcmaven.compiler;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.model.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where Lazarus, Free Pascal's installer and fpcupdeluxe put things. On Windows, none of them need be on the PATH. */
public final class UsualPlaces {
    private static final Pattern OF_THE_IDE =
            Pattern.compile("<(?:CompilerFilename|LazarusDirectory) Value=\"([^\"$]+)\"");

    private UsualPlaces() {}

    /** The folders that may be Lazarus's own. */
    public static List<Path> ofLazarus() {
        return Stream.of(
                        setInTheIde(),
                        existing("SystemDrive", "lazarus"),
                        existing("ProgramFiles", "Lazarus"),
                        existing("LOCALAPPDATA", "Programs/Lazarus"),
                        ofFpcupdeluxe().map(folder -> folder.resolve("lazarus")),
                        Stream.of(
                                        "/usr/lib/lazarus/default",
                                        "/usr/lib64/lazarus",
                                        "/usr/lib/lazarus",
                                        "/usr/share/lazarus",
                                        "/Applications/Lazarus")
                                .map(Path::of)
                                .filter(Path::isAbsolute))
                .flatMap(places -> places)
                .toList();
    }

    /** The one that the IDE is set to, or else the newest in the first installation that has any. */
    static Optional<Path> compiler() {
        Stream<Path> homes = Stream.of(
                        ofLazarus().stream().flatMap(lazarus -> newestFirst(lazarus.resolve("fpc"))),
                        existing("SystemDrive", "FPC").flatMap(UsualPlaces::newestFirst),
                        ofFpcupdeluxe().map(folder -> folder.resolve("fpc")))
                .flatMap(places -> places);
        // fpcupdeluxe's script keeps the compiler from another installation's fpc.cfg.
        Stream<Path> programs = homes.flatMap(home -> newestFirst(home.resolve("bin")))
                .flatMap(bin ->
                        Stream.of(bin.resolve("fpc.sh"), bin.resolve("fpc")).skip(Host.isWindows() ? 1 : 0));
        return Stream.of(
                        setInTheIde(),
                        programs,
                        Stream.of("/usr/local/bin/fpc", "/opt/homebrew/bin/fpc")
                                .map(Path::of)
                                .filter(any -> Host.CURRENT == Host.MACOS))
                .flatMap(places -> places)
                .flatMap(file -> Executables.at(file).stream())
                .findFirst();
    }

    private static Stream<Path> ofFpcupdeluxe() {
        return Stream.concat(
                existing("SystemDrive", "fpcupdeluxe"),
                Stream.of(Path.of(System.getProperty("user.home"), "fpcupdeluxe")));
    }

    /** The compiler and the folder that are in the settings of Lazarus on Windows, wherever it was installed. */
    private static Stream<Path> setInTheIde() {
        return existing("LOCALAPPDATA", "lazarus/environmentoptions.xml").flatMap(file -> {
            try {
                return OF_THE_IDE
                        .matcher(Text.decode(Files.readAllBytes(file)))
                        .results()
                        .map(found -> Path.of(Xml.unescape(found.group(1))))
                        .filter(Path::isAbsolute)
                        .toList()
                        .stream();
            } catch (IOException | InvalidPathException e) {
                return Stream.empty();
            }
        });
    }

    private static Stream<Path> existing(String variable, String path) {
        return Stream.ofNullable(Host.isWindows() ? System.getenv(variable) : null)
                .map(folder -> Path.of(folder + "/" + path))
                .filter(Files::exists);
    }

    /** Of targets, that puts x86_64 before i386. */
    private static Stream<Path> newestFirst(Path folder) {
        return FileTrees.readableNames(folder).stream()
                .sorted(Comparator.comparing((String name) -> name.replaceAll("\\b(\\d)\\b", "0$1"))
                        .reversed())
                .map(folder::resolve);
    }
}
