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

/**
 * One module, in our terms.
 *
 * @param folder where its POM goes
 * @param settings for each target that it supports
 * @param reasons why a file is among the excludes
 */
public record ImportedModule(
        ProjectDescription.About about,
        Path folder,
        Packaging packaging,
        Map<Target, Settings> settings,
        Map<String, String> reasons,
        Tests tests,
        List<Coordinates> dependencies,
        List<ProjectDescription.Profile> profiles,
        ProjectDescription.Extras extras) {
    /**
     * Its tests.
     *
     * @param settings their folders, excludes, units and options
     * @param onlyRegistered whether a runner of the project's own chose which of them run
     */
    public record Tests(Settings settings, Optional<Path> workingFolder, boolean onlyRegistered) {
        static final Tests NONE = new Tests(Settings.NONE, Optional.empty(), false);
    }

    ImportedModule withTests(Tests others) {
        return new ImportedModule(about, folder, packaging, settings, reasons, others, dependencies, profiles, extras);
    }
}
