package dev.fpcmaven.importing.translate;

import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One module, in our terms.
 *
 * @param folder where its paths start from
 * @param settings for each target that it supports
 * @param reasons why a file is among the excludes
 * @param profiles the first is the default one, and has no settings
 */
public record ImportedModule(
        ProjectDescription.About about,
        Path folder,
        Packaging packaging,
        Map<Target, Settings> settings,
        Map<String, String> reasons,
        Tests tests,
        List<Coordinates> dependencies,
        List<Profile> profiles,
        ProjectDescription.Extras extras) {
    /** Its tests.
     *
     * @param settings their folders, excludes, units and options, and the programs that are tests
     * @param onlyRegistered whether a runner of the project's own chose which of them run
     * @param runnerUnits what that runner used before its tests
     * @param programFolder where that runner lay, if the tests ask for it
     */
    public record Tests(
            Settings settings,
            Optional<Path> workingFolder,
            boolean onlyRegistered,
            List<String> runnerUnits,
            Optional<Path> programFolder) {
        public static Tests of(Settings settings) {
            return new Tests(settings, Optional.empty(), false, List.of(), Optional.empty());
        }
    }

    /** A build mode, with all of the module's settings in it. */
    public record Profile(String id, Map<String, String> properties, Map<Target, Settings> settings) {}

    public String artifactId() {
        return about.artifactId();
    }

    public ImportedModule withTests(Tests others) {
        return new ImportedModule(about, folder, packaging, settings, reasons, others, dependencies, profiles, extras);
    }

    public ImportedModule with(ProjectDescription.About other) {
        return new ImportedModule(other, folder, packaging, settings, reasons, tests, dependencies, profiles, extras);
    }
}
