package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What a Lazarus file's macros are worked out for. */
public record Platform(
        Target target,
        Optional<String> chosenWidgetset,
        Optional<Path> lazarusDirectory,
        String compilerVersion,
        Map<String, Path> packageFolders) {
    public Platform(
            Target target, Optional<String> chosenWidgetset, Optional<Path> lazarusDirectory, String compilerVersion) {
        this(target, chosenWidgetset, lazarusDirectory, compilerVersion, Map.of());
    }

    /** With the folders of other packages, by lower-case name. */
    public Platform among(Map<String, Path> packages) {
        return new Platform(target, chosenWidgetset, lazarusDirectory, compilerVersion, packages);
    }

    public String widgetset() {
        return chosenWidgetset.orElse(target.isWindows() ? "win32" : target.isMacos() ? "cocoa" : "gtk2");
    }

    /** By lower-case name. */
    Map<String, String> macros() {
        Map<String, String> macros = new HashMap<>(Map.of(
                "targetcpu",
                target.cpu(),
                "targetos",
                target.os(),
                "srcos",
                target.isWindows() ? "win" : target.isUnix() ? "unix" : target.os(),
                "srcos2",
                PlatformName.of("bsd").orElseThrow().matches(target) ? "bsd" : "",
                "lclwidgettype",
                widgetset(),
                "fpcver",
                compilerVersion,
                "idebuildoptions",
                "",
                "pathdelim",
                "/"));
        macros.put("exeext", target.isWindows() ? ".exe" : "");
        lazarusDirectory.ifPresent(directory -> macros.put("lazarusdir", directory.toString()));
        return macros;
    }
}
