package dev.fpcmaven.importing;

import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One module, as its own tool describes it.
 *
 * @param home the folder of the file that describes it
 * @param paths for each target that it supports
 * @param siblings the artifactIds of the modules of the same import that it needs
 * @param usage what it adds to the settings of modules that need it
 */
record ProjectDescription(
        About about,
        Path home,
        Kind kind,
        Map<Target, SearchPaths> paths,
        List<String> siblings,
        List<Coordinates> dependencies,
        Map<Target, Settings> usage,
        List<Profile> profiles) {

    enum Kind {
        LIBRARY,
        PROGRAM,
        SHARED_LIBRARY,
        TESTS
    }

    /** Texts are empty where they are not known. */
    record About(
            String artifactId,
            Optional<String> version,
            String name,
            String description,
            String author,
            String license,
            String url) {
        static About named(String name) {
            return new About(ImportContext.artifactId(name), Optional.empty(), "", "", "", "", "");
        }

        About withArtifactId(String id) {
            return new About(id, version, name, description, author, license, url);
        }

        String versionOrDefault() {
            return version.orElse("1.0.0-SNAPSHOT");
        }
    }

    /** A build mode, with the options that it has on this machine. The default one has no id. */
    record Profile(String id, Map<String, String> properties, Settings options) {}

    String artifactId() {
        return about.artifactId();
    }
}
