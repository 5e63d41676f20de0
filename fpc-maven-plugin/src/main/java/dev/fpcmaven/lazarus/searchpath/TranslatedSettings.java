package dev.fpcmaven.lazarus.searchpath;

import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.ScannedSource;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Settings that build what some search paths do.
 *
 * @param units those that are built
 * @param foreignUses the units that they use from elsewhere
 * @param reasons why a file is among the excludes
 * @param notes what in the description was wrong or cannot be carried over
 */
public record TranslatedSettings(
        Settings settings,
        Map<UnitName, ScannedSource> units,
        Set<UnitName> foreignUses,
        Map<String, String> reasons,
        List<String> notes) {
    /** How to keep out the units that are beside the listed ones and that nothing reaches. */
    public enum Style {
        SHORTER,
        EXCLUDE_THE_REST,
        LIST_THE_UNITS
    }

    /** {@code provided} are the units of dependencies, which must not be built again if their files are in reach. */
    public static TranslatedSettings of(
            SearchPaths paths, Target target, Map<String, String> symbols, Set<UnitName> provided, Style style)
            throws IOException {
        return new SearchPathTranslator(paths, target, symbols, provided).translate(style);
    }

    /** The style that this came out in. */
    public Style style() {
        return settings.units().isEmpty() ? Style.EXCLUDE_THE_REST : Style.LIST_THE_UNITS;
    }
}
