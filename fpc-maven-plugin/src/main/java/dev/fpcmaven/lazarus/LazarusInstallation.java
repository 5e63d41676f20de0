package dev.fpcmaven.lazarus;

import dev.fpcmaven.compiler.UsualPlaces;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.Spelling;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Lazarus on this machine, and the packages that ship with it. */
public final class LazarusInstallation {

    private static final String LINKS = "packager/globallinks";
    private final Path directory;
    private final Map<String, Path> links = new HashMap<>();

    private LazarusInstallation(Path directory) {
        this.directory = directory;
        for (String name : FileTrees.readableNames(directory.resolve(LINKS))) {
            Path link = directory.resolve(LINKS).resolve(name);
            links.put(key(packageOf(link)), link);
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
        Optional<Path> file = fileOf(packageName);
        return file.isPresent() ? Optional.of(LazarusFile.read(file.get())) : Optional.empty();
    }

    private Optional<Path> fileOf(String packageName) throws IOException {
        Path link = links.get(key(packageName));
        if (link == null) {
            return Optional.empty();
        }
        return Optional.of(FileTrees.resolveBlind(
                        directory,
                        Text.decode(Files.readAllBytes(link)).strip().replaceFirst("^\\$\\(LazarusDir\\)[/\\\\]*", "")))
                .filter(Files::isRegularFile);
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
                                + wanted + ". " + adviceFor(wanted)));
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

    private String adviceFor(String missing) {
        if (links.containsKey(key(missing)) || links.isEmpty()) {
            return "Its files are not installed"
                    + Host.onDebian(" (on Debian and Ubuntu, they are in lazarus-src and lcl)") + ".";
        }
        return Spelling.suggestion(
                        missing,
                        links.values().stream()
                                .map(LazarusInstallation::packageOf)
                                .toList())
                + "<lazarusPackages> is for those that Lazarus ships. For any other, such as one from the Online Package Manager, run fpc:import and mvn install in its folder, and add it as a <dependency>.";
    }

    /** The shipped package whose file lists a unit. Of several, it is the one that requires least. */
    public Optional<String> packageWith(UnitName unit) throws IOException {
        Pattern listing = Pattern.compile("(?i)[\"/\\\\]" + Pattern.quote(unit.toString()) + "\\.(pas|pp)\"");
        List<LazarusFile> found = new ArrayList<>();
        for (String name : new TreeSet<>(links.keySet())) {
            Optional<Path> file = fileOf(name);
            if (file.isPresent() && SourceText.mentions(file.get(), listing)) {
                found.add(LazarusFile.read(file.get()));
            }
        }
        return found.stream()
                .min(Comparator.comparingInt(file -> file.requirements().size()))
                .map(LazarusFile::name)
                // Nothing can be linked with that half of the LCL alone.
                .map(name -> name.equalsIgnoreCase("LCLBase") ? Lcl.PACKAGE : name);
    }

    /** The widgetset for a POM that names none, where that is not the target's usual one because only another is installed. */
    public Optional<String> installedWidgetset(Target target) {
        Path units = directory.resolve("lcl/units/" + target);
        return Stream.of("gtk2", "gtk3", "qt5", "qt6")
                .filter(name -> !target.isWindows()
                        && !target.isMacos()
                        && Files.isRegularFile(units.resolve(name + "/interfaces.ppu")))
                .findFirst()
                .filter(name -> !name.equals("gtk2"));
    }

    void requireWidgetset(String name) {
        Path interfaces = directory.resolve("lcl/interfaces");
        List<String> known = FileTrees.readableNames(interfaces).stream()
                .filter(each -> Files.isDirectory(interfaces.resolve(each)))
                .toList();
        if (!known.isEmpty() && !known.contains(name)) {
            throw new BuildException(
                    "<widgetset> is '" + name + "', and this Lazarus has " + String.join(", ", known) + ".");
        }
    }

    private static String packageOf(Path link) {
        return FileTrees.name(link).replaceFirst("-[\\d.]*\\.lpl$", "");
    }

    /** Where a package's units are, if Lazarus came with them compiled. */
    public static Optional<Path> compiledUnits(LazarusFile file, Platform platform) {
        return Optional.of(file.settings(platform).outputFolder()).filter(Files::isDirectory);
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
