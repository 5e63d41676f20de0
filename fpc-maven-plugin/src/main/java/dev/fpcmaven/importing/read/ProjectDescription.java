package dev.fpcmaven.importing.read;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.ResourceFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One module, as its own tool describes it.
 *
 * @param home the folder of the file that describes it
 * @param paths for each target that it supports
 * @param siblings the artifactIds of the modules of the same import that it needs
 * @param usage what it adds to the settings of modules that need it
 */
public record ProjectDescription(
        About about,
        Path home,
        Kind kind,
        Map<Target, SearchPaths> paths,
        List<String> siblings,
        List<Coordinates> dependencies,
        Map<Target, Settings> usage,
        List<Profile> profiles,
        Extras extras) {
    /** A module that has only sources and options. */
    public static ProjectDescription plain(
            About about,
            Path home,
            Kind kind,
            Map<Target, SearchPaths> paths,
            List<String> siblings,
            List<Coordinates> dependencies) {
        return new ProjectDescription(
                about, home, kind, paths, siblings, dependencies, Map.of(), List.of(), Extras.NONE);
    }

    /**
     * What only some tools describe.
     *
     * @param inherited what packages from elsewhere add to its settings, as they will in the build
     * @param workingFolder where tests expect to run
     * @param packageUnit the unit that Lazarus writes for a package, if programs use it
     * @param programNames the names of binaries that are not those of their sources
     * @param programFolder where its own tool puts its program
     * @param testPrograms programs that are tests, and that pass by their exit code
     * @param traits what else there is to know
     */
    public record Extras(
            Map<Target, Settings> inherited,
            Optional<Application> application,
            List<ResourceFolder> resources,
            Optional<Path> workingFolder,
            Optional<String> packageUnit,
            Map<Path, String> programNames,
            Optional<Path> programFolder,
            List<Path> testPrograms,
            Set<Trait> traits) {
        public static final Extras NONE = ofPrograms(Map.of(), List.of());

        static Extras ofPrograms(Map<Path, String> names, List<Path> tests) {
            return new Extras(
                    Map.of(),
                    Optional.empty(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    names,
                    Optional.empty(),
                    tests,
                    Set.of());
        }

        static Extras runningIn(Optional<Path> folder) {
            return new Extras(
                    Map.of(),
                    Optional.empty(),
                    List.of(),
                    folder,
                    Optional.empty(),
                    Map.of(),
                    folder,
                    List.of(),
                    Set.of());
        }
    }

    public enum Trait {
        /** Its own tool builds it only when asked. */
        INACTIVE,
        /** Its sources include filtered resources. */
        INCLUDES_RESOURCES
    }

    public enum Kind {
        LIBRARY,
        PROGRAM,
        SHARED_LIBRARY,
        TESTS
    }

    /** Texts are empty where they are not known. */
    public record About(
            String artifactId,
            Optional<String> version,
            String name,
            String description,
            String author,
            String license,
            String url) {
        public static About named(String name) {
            return new About(ImportContext.artifactId(name), Optional.empty(), "", "", "", "", "");
        }

        /** After a folder or, if its name could be any project's, after the one above it. */
        public static About ofFolder(Path folder, String suffix) {
            Path named = folder;
            while (named.getNameCount() > 1
                    && FileTrees.name(named).matches("(?i)src|sources?|trunk|libs?|code|pascal|main|units")) {
                named = FileTrees.parent(named);
            }
            return named(FileTrees.name(named).replaceFirst("(?<=.)-(master|main|v?\\d+\\.[\\w.+~-]*)$", "") + suffix);
        }

        public About withVersion(String given) {
            return new About(
                    artifactId,
                    Optional.of(given).filter(text -> text.matches("\\d[\\w.-]*")),
                    name,
                    description,
                    author,
                    license,
                    url);
        }

        About withArtifactId(String id) {
            return new About(id, version, name, description, author, license, url);
        }

        public String versionOrDefault() {
            return version.orElse("1.0.0-SNAPSHOT");
        }
    }

    /** A build mode. The default one has no id, and no paths but the module's. */
    public record Profile(String id, Map<String, String> properties, Map<Target, SearchPaths> paths) {}

    public String artifactId() {
        return about.artifactId();
    }

    public ProjectDescription with(Map<Target, SearchPaths> otherPaths, List<String> otherSiblings) {
        return new ProjectDescription(
                about, home, kind, otherPaths, otherSiblings, dependencies, usage, profiles, extras);
    }

    public ProjectDescription with(About other) {
        return new ProjectDescription(other, home, kind, paths, siblings, dependencies, usage, profiles, extras);
    }

    ProjectDescription with(Extras other) {
        return new ProjectDescription(about, home, kind, paths, siblings, dependencies, usage, profiles, other);
    }

    public SearchPaths pathsOn(Target target) {
        return paths.getOrDefault(target, paths.values().iterator().next());
    }
}
