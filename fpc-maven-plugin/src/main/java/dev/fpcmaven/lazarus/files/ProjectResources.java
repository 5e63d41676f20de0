package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads what a project's options put into its {@code .res} file. */
record ProjectResources(ConfigNode project, LazarusFile file, Macros macros) {
    private static final List<String> OLD_STRINGS = List.of(
            "CompanyName",
            "FileDescription",
            "InternalName",
            "LegalCopyright",
            "LegalTrademarks",
            "OriginalFilename",
            "ProductName",
            "Comments");
    private static final List<String> LEVELS = List.of("asInvoker", "highestAvailable", "requireAdministrator");

    /** Absent if they put nothing there. */
    Optional<Application> read() {
        Optional<Path> icon =
                project.value("General/Icon").matches("|-1") ? Optional.empty() : existing(file.name() + ".ico");
        List<Application.Embedded> data = new ArrayList<>();
        for (ConfigNode resource : project.at("General/Resources").items("Resource")) {
            String name = resource.attribute("ResourceName");
            String type = resource.attribute("Type");
            existing(resource.attribute("FileName"))
                    .ifPresent(
                            path -> data.add(new Application.Embedded(name, type.isEmpty() ? "RCDATA" : type, path)));
        }
        return Optional.of(new Application(
                        version(), icon, manifest(), data, new Application.Bundle(bundle(), Optional.empty())))
                .filter(all -> all.bundle().wanted().isPresent()
                        || all.version().isPresent()
                        || icon.isPresent()
                        || all.manifest().isPresent()
                        || !data.isEmpty());
    }

    /** Absent where the project does not say, as Lazarus then makes a bundle only for a program of the LCL. */
    private Optional<Boolean> bundle() {
        return Optional.of(project.flag("General/UseAppBundle", true))
                .filter(any -> !project.value("General/UseAppBundle").isEmpty());
    }

    private Optional<Application.Version> version() {
        ConfigNode info = project.at("VersionInfo");
        Map<String, String> strings = info.at("StringTable").attributes();
        OLD_STRINGS.forEach(name -> strings.merge(name, info.value(name), (recent, old) -> recent));
        // Lazarus writes the numbers in place of the first.
        strings.entrySet()
                .removeIf(entry ->
                        entry.getKey().equals("FileVersion") || entry.getValue().isEmpty());
        List<String> flags = info.at("Attributes").attributes().entrySet().stream()
                .filter(flag -> flag.getValue().equalsIgnoreCase("True"))
                .map(flag -> flag.getKey().toLowerCase(Locale.ROOT).replaceFirst("^pva", ""))
                .toList();
        Application.Version version = new Application.Version(
                strings,
                code(info.value("Language"), Application.Version.US_ENGLISH),
                code(info.value("CharSet"), Application.Version.WESTERN),
                flags);
        if (info.flag("AutoIncrementBuild", false) && info.flag("UseVersionInfo", false)) {
            macros.notes()
                    .add("The build number does not count up by itself. It is the fourth number of the POM's version.");
        }
        return Optional.of(version).filter(any -> info.flag("UseVersionInfo", false));
    }

    private Optional<Map<String, String>> manifest() {
        ConfigNode manifest = project.at("General/XPManifest");
        Map<String, String> options = new TreeMap<>(Map.of("dpiAware", "false"));
        Map.of("dpiAware", "DpiAware", "uiAccess", "UIAccess", "longPathAware", "LongPathAware", "utf8", "AnsiUTF8")
                .forEach((ours, theirs) ->
                        put(options, ours, manifest.value(theirs).toLowerCase(Locale.ROOT)));
        String level = manifest.value("ExecutionLevel");
        put(options, "executionLevel", level.matches("[0-2]") ? LEVELS.get(Integer.parseInt(level)) : level);
        put(options, "name", manifest.value("TextName").replaceAll("[^\\w.-]", "_"));
        put(options, "description", manifest.value("TextDesc"));
        return Optional.of(options).filter(any -> project.flag("General/UseXPManifest", false));
    }

    private Optional<Path> existing(String name) {
        Optional<Path> path = macros.expand(name).map(expanded -> FileTrees.resolveBlind(file.folder(), expanded));
        if (path.isPresent() && !Files.isRegularFile(path.get())) {
            macros.notes().add(name + " is among its resources, but is not there. It is left out.");
        }
        return path.filter(Files::isRegularFile);
    }

    private static String code(String given, String usual) {
        return given.matches("\\p{XDigit}{4}") ? given : usual;
    }

    private static void put(Map<String, String> options, String name, String value) {
        if (!value.isEmpty()) {
            options.put(name, value);
        }
    }
}
