package dev.fpcmaven.importing;

import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One module, in our terms.
 *
 * @param folder where its POM goes
 * @param settings for each target that it supports
 * @param reasons why a file is among the excludes
 * @param tests the folders, excludes and units of its tests
 */
record ImportedModule(
        ProjectDescription.About about,
        Path folder,
        Packaging packaging,
        Map<Target, Settings> settings,
        Map<String, String> reasons,
        Settings tests,
        List<Coordinates> dependencies,
        List<ProjectDescription.Profile> profiles) {

    ImportedModule withTests(Settings added) {
        return new ImportedModule(
                about, folder, packaging, settings, reasons, tests.plus(added), dependencies, profiles);
    }
}
