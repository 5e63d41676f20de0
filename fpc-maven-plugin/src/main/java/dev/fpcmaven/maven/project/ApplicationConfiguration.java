package dev.fpcmaven.maven.project;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.module.ModuleFolders;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code <application>} of the POM, as Maven fills it in. */
public class ApplicationConfiguration {
    public boolean versionInfo = true;
    public Map<String, String> versionStrings = Map.of();
    public String language = Application.Version.US_ENGLISH;
    public String codePage = Application.Version.WESTERN;
    public List<String> versionFlags = List.of();
    public @Nullable String icon;
    public @Nullable Map<String, String> manifest;
    public List<Embedded> resources = List.of();
    public @Nullable Boolean bundle;
    public @Nullable String bundleIdentifier;

    /** One of its {@code <resources>}. */
    public static class Embedded {
        public String name = "";
        public String type = "RCDATA";
        public String file = "";
    }

    public Application toApplication(ModuleFolders folders) {
        return new Application(
                Optional.of(new Application.Version(
                                stated(versionStrings), language, codePage, Configuration.given(versionFlags)))
                        .filter(version -> versionInfo),
                Configuration.given(icon).map(folders::resolve),
                Optional.ofNullable(manifest).map(ApplicationConfiguration::stated),
                resources.stream()
                        .map(resource ->
                                new Application.Embedded(resource.name, resource.type, folders.resolve(resource.file)))
                        .toList(),
                new Application.Bundle(Optional.ofNullable(bundle), Configuration.given(bundleIdentifier)));
    }

    private static Map<String, String> stated(Map<String, String> values) {
        Map<String, String> stated = new TreeMap<>();
        values.forEach(
                (name, value) -> stated.put(name, Configuration.given(value).orElse("")));
        return stated;
    }
}
