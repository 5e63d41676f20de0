package dev.fpcmaven.lazarus.ide;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.library.ArtifactLibrary;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.SiblingLibrary;
import dev.fpcmaven.dependency.schedule.LibraryUnits;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes each library among the dependencies a Lazarus package.
 *
 * <p>A module of the reactor is its own package, so that an edit to it reaches the program. Any other gets a package
 * over its unpacked sources. Where there are none, or the compiler cannot build them without the plugin's help, the
 * package offers units that the plugin has compiled.
 */
final class IdeLibraries {
    private final Dependencies dependencies;
    private final Path folder;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Coordinates, Member> members = new LinkedHashMap<>();
    private final Map<UnitName, Coordinates> owners = new HashMap<>();
    private final Map<Coordinates, Requirement> packages = new LinkedHashMap<>();
    private final Map<String, Content> files = new TreeMap<>();

    /** One library.
     *
     * @param sources those of its units that could be compiled
     */
    private record Member(ArtifactLibrary library, Collection<CompiledUnit> units, Optional<PlainSources> sources) {}

    IdeLibraries(IdeModule user, Path folder) throws IOException {
        Map<Coordinates, PlainSources> sources = user.libraries();
        this.dependencies = user.dependencies();
        this.folder = folder;
        for (LibraryUnits given : dependencies.modules()) {
            ArtifactLibrary library = (ArtifactLibrary) given.library();
            Coordinates module = library.dependency().coordinates();
            members.put(
                    module,
                    new Member(library, given.units().compiled().values(), Optional.ofNullable(sources.get(module))));
            given.units().compiled().keySet().forEach(unit -> owners.putIfAbsent(unit, module));
        }
        List<Coordinates> inBuildOrder =
                StronglyConnected.components(List.copyOf(members.keySet()), this::usedBy).stream()
                        .flatMap(List::stream)
                        .toList();
        Set<Coordinates> compiled = compiled(Stream.concat(
                        user.sources().all().stream(), sources.values().stream().flatMap(each -> each.all().stream()))
                .toList());
        for (Coordinates module : inBuildOrder) {
            packages.put(module, packageOf(module, compiled.contains(module)));
        }
    }

    /** Each after those that it requires, so that the IDE opens these very files, whichever a sibling would prefer. */
    List<Requirement> requirements() {
        return Stream.concat(packages.values().stream(), ofLazarus()).toList();
    }

    /** The generated ones, by their paths in the folder. */
    Map<String, Content> files() {
        return files;
    }

    Set<String> warnings() {
        return warnings;
    }

    /** Compiled units fit only the very units that they were compiled against, so those are not built again either. */
    private Set<Coordinates> compiled(List<ScannedSource> users) throws IOException {
        Map<Coordinates, String> reasons = new LinkedHashMap<>();
        for (Map.Entry<Coordinates, Member> member : members.entrySet()) {
            Optional<PlainSources> sources = member.getValue().sources();
            List<String> obstacles = ownPackageOf(member.getKey())
                            .filter(file -> SettingsPackage.usedBy(file).isEmpty())
                            .isPresent()
                    ? List.of()
                    : sources.isPresent()
                            ? sources.get().obstacles(sources.get().home(), users)
                            : List.of("It has no sources.");
            obstacles.stream().findFirst().ifPresent(obstacle -> reasons.put(member.getKey(), obstacle));
        }
        for (Coordinates module : List.copyOf(reasons.keySet())) {
            StronglyConnected.components(List.of(module), this::usedBy)
                    .forEach(cycle -> cycle.forEach(
                            used -> reasons.putIfAbsent(used, module + " uses it, and is not compiled there either.")));
        }
        reasons.forEach((module, reason) -> {
            if (member(module).library() instanceof SiblingLibrary) {
                warnings.add("Lazarus will not compile " + module + ", so run this goal again after each edit to it. "
                        + reason);
            }
        });
        return reasons.keySet();
    }

    private Requirement packageOf(Coordinates module, boolean compiled) throws IOException {
        Member member = member(module);
        String name = nameOf(module);
        Optional<LazarusFile> own = compiled ? Optional.empty() : ownPackageOf(module);
        if (own.isPresent()) {
            return Requirement.at(own.get().name(), own.get().file());
        }
        Path place = folder.resolve(name);
        List<Requirement> required = Stream.concat(
                        usedBy(module).stream().flatMap(used -> Stream.ofNullable(packages.get(used))), ofLazarus())
                .toList();
        IdeDocument.Library generated = compiled
                ? ofUnits(name, member, required, place)
                : ofSources(name, member.sources().orElseThrow(), required, place);
        files.put(name + "/" + generated.fileName(), Content.of(generated.writeIn(place, place)));
        return Requirement.at(name, place.resolve(generated.fileName()));
    }

    /** The one beside a sibling's sources, if that builds what is needed here. */
    private Optional<LazarusFile> ownPackageOf(Coordinates module) throws IOException {
        Member member = member(module);
        if (!(member.library() instanceof SiblingLibrary sibling)
                || sibling.hasOtherDefines()
                || module.artifactId().endsWith(Dependency.TEST_JAR)) {
            return Optional.empty();
        }
        PlainSources sources = member.sources().orElseThrow();
        return SavedFiles.of(sources.scan()).packageOf(nameOf(module), sources);
    }

    private static IdeDocument.Library ofSources(
            String name, PlainSources sources, List<Requirement> required, Path place) throws IOException {
        return new IdeDocument.Library(
                name,
                Listing.of(sources, any -> true),
                new IdeXml(place).fields("", sources.unitFolders(), sources),
                required,
                List.of(),
                Settings.builder().libraryDirectories(sources.libraryFolders()).build());
    }

    /** Lazarus registers only units that it compiles, so one of those passes the call on. */
    private IdeDocument.Library ofUnits(String name, Member member, List<Requirement> required, Path place)
            throws IOException {
        List<String> registering = new ArrayList<>();
        for (CompiledUnit unit : member.units()) {
            Path code = unit.folder().resolve(unit.name().lowerCase() + ".o");
            if (Files.isRegularFile(code)
                    && SourceText.mentions(
                            code,
                            Pattern.compile("[\0_]"
                                    + Pattern.quote(
                                            unit.name().toString().toUpperCase(Locale.ROOT) + "_$$_REGISTER\0")))) {
                registering.add(unit.name().toString());
            }
        }
        String palette = name + "_palette";
        files.put(
                name + "/" + palette + ".pas",
                Content.of(("unit " + palette + ";\n\ninterface\n\nprocedure Register;\n\nimplementation\n\n"
                                + (registering.isEmpty() ? "" : "uses\n  " + String.join(", ", registering) + ";\n\n")
                                + "procedure Register;\nbegin\n"
                                + registering.stream()
                                        .map(unit -> "  " + unit + ".Register;\n")
                                        .collect(Collectors.joining())
                                + "end;\n\nend.\n")
                        .getBytes(UTF_8)));
        List<Path> units =
                member.units().stream().map(CompiledUnit::folder).distinct().toList();
        IdeXml paths = new IdeXml(place);
        return new IdeDocument.Library(
                name,
                List.of(Listing.ofGenerated(place.resolve(palette + ".pas"), !registering.isEmpty())),
                new IdeXml.Fields(
                        paths.paths("", units),
                        "",
                        "",
                        paths.paths(
                                "",
                                member.sources().map(PlainSources::unitFolders).orElse(List.of()))),
                required,
                units,
                Settings.NONE);
    }

    /** Only libraries whose artifactIds give the same name are told apart by their groups. */
    private String nameOf(Coordinates module) {
        String name = IdeDocument.Library.nameOf(module.artifactId());
        boolean shared = members.keySet().stream()
                        .filter(other ->
                                IdeDocument.Library.nameOf(other.artifactId()).equalsIgnoreCase(name))
                        .count()
                > 1;
        return shared ? IdeDocument.Library.nameOf(module.groupId() + "_" + module.artifactId()) : name;
    }

    private List<Coordinates> usedBy(Coordinates module) {
        return member(module).units().stream()
                .flatMap(unit -> unit.uses().stream())
                .flatMap(unit -> Stream.ofNullable(owners.get(unit)))
                .filter(owner -> !owner.equals(module))
                .distinct()
                .toList();
    }

    private Stream<Requirement> ofLazarus() {
        return dependencies.usage().lazarusPackages().stream().map(Requirement::shipped);
    }

    private Member member(Coordinates module) {
        return Objects.requireNonNull(members.get(module));
    }
}
