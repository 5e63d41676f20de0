package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.BuildSettings;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What has been set in a project or a package, and that Maven does not see. Only the default build mode counts.
 *
 * @param settings what the POM lacks
 * @param application the IDE's version information, icon and the like, if the POM's lacks some of it
 * @param packages required packages that neither ship with Lazarus nor are among the dependencies
 */
public record IdeAdditions(Path file, Settings settings, Optional<Application> application, List<String> packages) {
    /** Those for debugging, optimizing and messages, which the IDE may have its own way with, and the kind of program on Windows. */
    private static final Pattern HARMLESS = Pattern.compile("-(O.*|g.*|v.*|Sa|W[GC]|X[sX]|CX|l)");

    /** Compares a file with a module.
     * @param generated the names of the packages that the goal has made or chosen for it
     */
    static IdeAdditions of(
            LazarusFile file,
            SavedFiles all,
            IdeModule module,
            Optional<Application> application,
            List<String> generated,
            Optional<LazarusInstallation> lazarus)
            throws IOException {
        BuildSettings saved = file.settings(all.platform());
        SearchPaths paths = saved.searchPaths();
        Settings pom = module.sources().scan().context().settings();
        Settings.Builder lacking = Settings.builder()
                .defines(paths.options().defines().stream()
                        .filter(define -> pom.defines().stream()
                                .noneMatch(other -> other.toString().equalsIgnoreCase(define.toString())))
                        .toList())
                .compilerArgs(paths.options().compilerArgs().stream()
                        .filter(option -> !HARMLESS.matcher(option).matches()
                                && !pom.compilerArgs().contains(option))
                        .toList())
                .libraryDirectories(paths.options().libraryDirectories().stream()
                        .filter(folder -> !pom.libraryDirectories().contains(folder))
                        .toList())
                .add(sourcesOf(paths, module));
        paths.options().mode().filter(mode -> mode != pom.effectiveMode()).ifPresent(lacking::mode);
        Set<String> known = knownPackages(module, generated, lazarus);
        List<String> unknown = new ArrayList<>();
        for (LazarusFile.Requirement required : file.requirements()) {
            if (known.contains(key(required.name()))) {
                continue;
            }
            if (lazarus.isPresent() && lazarus.get().find(required.name()).isPresent()) {
                lacking.lazarusPackages(List.of(required.name()));
            } else {
                unknown.add(required.name());
            }
        }
        Optional<Path> program = saved.program();
        boolean linked = program.isPresent() && IdeFiles.linksOwnResource(program.get());
        return new IdeAdditions(
                file.file(),
                lacking.build(),
                saved.application().filter(own -> linked && !isCovered(own, application)),
                unknown);
    }

    public boolean isEmpty() {
        return settings.equals(Settings.NONE) && application.isEmpty() && packages.isEmpty();
    }

    /** An import names a module after its package, and its tests need no runner of Lazarus's. */
    private static Set<String> knownPackages(
            IdeModule module, List<String> generated, Optional<LazarusInstallation> lazarus) throws IOException {
        List<String> known = new ArrayList<>(generated);
        known.add("FCL");
        module.dependencies().artifacts().forEach(artifact -> known.add(artifact.artifactId()));
        if (module.name().endsWith("_tests")) {
            known.addAll(List.of(
                    module.name().replaceFirst("_tests$", ""),
                    "FPCUnitConsoleRunner",
                    "FPCUnitTestRunner",
                    Lcl.PACKAGE));
        }
        if (lazarus.isPresent()) {
            lazarus.get()
                    .closure(module.dependencies().usage().lazarusPackages())
                    .forEach(shipped -> known.add(shipped.name()));
        }
        return known.stream().map(IdeAdditions::key).collect(Collectors.toSet());
    }

    private static String key(String name) {
        return name.replaceAll("[^A-Za-z0-9]", "").toLowerCase(Locale.ROOT);
    }

    /** A folder on a search path matters only if the IDE takes something from it that Maven lacks. */
    private static Settings sourcesOf(SearchPaths paths, IdeModule module) throws IOException {
        ModuleScan scan = module.sources().scan();
        BuildContext context = scan.context();
        SourceTree tree = context.tree(new InputRecord());
        Set<UnitName> own =
                module.sources().units().stream().map(ScannedSource::name).collect(Collectors.toSet());
        Predicate<UnitName> absent = name -> !own.contains(name)
                && context.external(name).isEmpty()
                && !context.upstream().isPending(name);
        List<Path> compiled = new ArrayList<>(paths.units());
        Settings.Builder lacking = Settings.builder();
        for (ScannedSource source : module.sources().all()) {
            source.uses().stream()
                    .filter(use -> use.candidates().stream().allMatch(absent))
                    .forEach(use -> Stream.of(".pas", ".pp")
                            .forEach(extension -> firstIn(paths.unitPath(), use.unit() + extension)
                                    .ifPresent(compiled::add)));
            for (Reference reference : source.references()) {
                if (reference instanceof Reference.Unresolved include && include.kind() == FileKind.INCLUDE) {
                    lacking.includeDirectories(
                            firstIn(paths.includePath(), include.written()).map(FileTrees::parent).stream()
                                    .toList());
                }
            }
        }
        for (Path unit : compiled.stream()
                .filter(each -> absent.test(UnitName.ofFile(each)))
                .distinct()
                .toList()) {
            Optional<TreeFile> found = tree.at(unit);
            if (unit.startsWith(context.root().resolve(SourceTree.FOR_EDITORS))
                    || found.filter(each -> !tree.counts(each)).isPresent()) {
                continue;
            }
            if (found.filter(TreeFile::compiled).isEmpty()) {
                // The element replaces the default, so it must name the present folders too.
                lacking.sourceDirectories(context.settings().sourceDirectories().stream()
                                .filter(folder -> context.request().spec().skippedDirectories().stream()
                                        .noneMatch(folder::startsWith))
                                .toList())
                        .sourceDirectories(List.of(FileTrees.parent(unit)));
            }
            if (!context.settings().units().isEmpty() && paths.units().contains(unit)) {
                lacking.units(List.of(UnitName.ofFile(unit).toString()));
            }
        }
        return lacking.build();
    }

    private static Optional<Path> firstIn(List<Path> folders, String name) {
        return folders.stream()
                .map(folder -> FileTrees.resolveBlind(folder, name))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static boolean isCovered(Application saved, Optional<Application> pom) {
        return pom.map(IdeAdditions::partsOf).orElse(Set.of()).containsAll(partsOf(saved));
    }

    private static Set<String> partsOf(Application application) {
        Set<String> parts = new HashSet<>();
        application.icon().ifPresent(any -> parts.add("icon"));
        application.manifest().ifPresent(any -> parts.add("manifest"));
        application.resources().forEach(resource -> parts.add(resource.file().toString()));
        application.version().ifPresent(version -> {
            parts.add("version");
            version.strings().forEach((name, text) -> parts.add(name + "=" + text.replaceAll("\\s", "")));
        });
        return parts;
    }
}
