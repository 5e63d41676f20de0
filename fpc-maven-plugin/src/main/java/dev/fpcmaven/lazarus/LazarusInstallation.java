package dev.fpcmaven.lazarus;

import dev.fpcmaven.compiler.UsualPlaces;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.source.StronglyConnected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A Lazarus on this machine, and the packages that ship with it. */
public final class LazarusInstallation {

    private static final String LINKS = "packager/globallinks";
    private final Path directory;
    private final Map<String, Path> links = new HashMap<>();

    private LazarusInstallation(Path directory) {
        this.directory = directory;
        for (String name : FileTrees.readableNames(directory.resolve(LINKS))) {
            links.put(
                    name.replaceFirst("-[\\d.]*\\.lpl$", "").toLowerCase(Locale.ROOT),
                    directory.resolve(LINKS).resolve(name));
        }
    }

    /** The one in this folder, or else the one that {@code lazbuild} belongs to, or else one in a usual place. */
    public static Optional<LazarusInstallation> find(Optional<Path> configured) throws IOException {
        List<Path> places = new ArrayList<>(configured.stream().toList());
        if (configured.isEmpty()) {
            for (Path lazbuild : Executables.find("lazbuild").stream().toList()) {
                places.add(FileTrees.parent(lazbuild.toRealPath()));
            }
            places.addAll(UsualPlaces.ofLazarus());
        }
        for (Path place : places) {
            if (Files.isDirectory(place.resolve(LINKS))) {
                return Optional.of(new LazarusInstallation(place.toRealPath()));
            }
        }
        if (configured.isPresent()) {
            throw new BuildException("fpc.lazarusDirectory is " + configured.get()
                    + ", which is not Lazarus's folder: it has no " + LINKS + ".");
        }
        return Optional.empty();
    }

    public Path directory() {
        return directory;
    }

    public Optional<LazarusFile> find(String packageName) throws IOException {
        Path link = links.get(packageName.toLowerCase(Locale.ROOT));
        if (link == null) {
            return Optional.empty();
        }
        Path file = FileTrees.resolveBlind(
                directory,
                Text.decode(Files.readAllBytes(link)).strip().replaceFirst("^\\$\\(LazarusDir\\)[/\\\\]*", ""));
        return Files.isRegularFile(file) ? Optional.of(LazarusFile.read(file)) : Optional.empty();
    }

    /** These packages and all that they require, each after what it requires. */
    public List<LazarusFile> closure(Collection<String> names) throws IOException {
        Map<String, LazarusFile> found = new HashMap<>();
        Deque<String> pending = new ArrayDeque<>(names);
        for (String name = pending.poll(); name != null; name = pending.poll()) {
            if (!found.containsKey(key(name))) {
                String wanted = name;
                LazarusFile file = find(name)
                        .orElseThrow(() -> new BuildException("The Lazarus in " + directory + " has no package "
                                + wanted + ". Check <lazarusPackages>"
                                + Host.onDebian(
                                        "; on Debian and Ubuntu, the packages lazarus-src and lcl have them all")
                                + "."));
                found.put(key(name), file);
                file.requirements().forEach(required -> pending.add(required.name()));
            }
        }
        return StronglyConnected.components(
                        names.stream().map(LazarusInstallation::key).toList(),
                        name -> Objects.requireNonNull(found.get(name)).requirements().stream()
                                .map(required -> key(required.name()))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .map(name -> Objects.requireNonNull(found.get(name)))
                .toList();
    }

    /** Where a package's units are, if Lazarus came with them compiled. */
    public static Optional<Path> compiledUnits(LazarusFile file, Platform platform) {
        return Optional.of(file.settings(platform).outputFolder()).filter(Files::isDirectory);
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
