package dev.fpcmaven.lazarus;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.library.InstalledPackages;
import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The installed Lazarus packages that a module and its dependencies ask for. Lazarus is looked for only if one does. */
public final class LazarusPackages implements InstalledPackages {
    /** For a machine that has no Lazarus to ask. */
    private static final Map<UnitName, String> WELL_KNOWN = Stream.of(
                    "Interfaces",
                    "Forms",
                    "Controls",
                    "Graphics",
                    "Dialogs",
                    "StdCtrls",
                    "ExtCtrls",
                    "ComCtrls",
                    "Menus",
                    "LCLType",
                    "LCLIntf",
                    "LResources",
                    "SynEdit")
            .collect(Collectors.toUnmodifiableMap(UnitName::of, unit -> unit.equals("SynEdit") ? unit : Lcl.PACKAGE));

    private final LibraryContext context;
    private final Set<Path> handedOut = new HashSet<>();
    private @Nullable LazarusInstallation installation;

    public LazarusPackages(LibraryContext context) {
        this.context = context;
    }

    @Override
    public List<Library> newLibraries(List<String> names) throws IOException {
        List<Library> libraries = new ArrayList<>();
        for (LazarusFile file : closure(names)) {
            if (handedOut.add(file.file())) {
                libraries.add(new LazarusLibrary(file, platform(), this, context));
            }
        }
        return libraries;
    }

    @Override
    public Settings usage(List<String> names) throws IOException {
        Settings.Builder usage = Settings.builder();
        for (LazarusFile file : closure(names)) {
            usage.add(file.settings(platform()).usage());
        }
        return usage.build();
    }

    @Override
    public Settings sources(List<String> names) throws IOException {
        Settings.Builder sources = Settings.builder().defines(usage(names).defines());
        for (LazarusFile file : closure(names)) {
            SearchPaths paths = file.settings(platform()).searchPaths();
            sources.sourceDirectories(paths.unitPath()).includeDirectories(paths.includePath());
        }
        return sources.build();
    }

    @Override
    public Optional<String> explainMissing(UnitName unit) {
        Optional<String> name;
        try {
            Optional<LazarusInstallation> lazarus =
                    LazarusInstallation.find(context.lazarus().directory());
            name = lazarus.isPresent() ? lazarus.get().packageWith(unit) : Optional.ofNullable(WELL_KNOWN.get(unit));
        } catch (IOException | BuildException e) {
            // Advice must not take the place of the error that it is about.
            return Optional.empty();
        }
        return name.map(found -> "Unit " + unit + " is in the Lazarus package " + found
                + ". Add to the plugin's <configuration> in pom.xml:\n<lazarusPackages><package>" + found
                + "</package></lazarusPackages>");
    }

    private List<LazarusFile> closure(List<String> names) throws IOException {
        if (names.isEmpty()) {
            return List.of();
        }
        if (installation == null) {
            installation = LazarusInstallation.find(context.lazarus().directory())
                    .orElseThrow(
                            () -> new BuildException("This build needs the Lazarus packages " + String.join(", ", names)
                                    + ", and Lazarus was not found. Install it"
                                    + Host.advice(
                                            " from https://www.lazarus-ide.org",
                                            " from https://www.lazarus-ide.org",
                                            " (on Debian and Ubuntu: apt install lazarus-src lcl)")
                                    + ", or name its folder with -Dfpc.lazarusDirectory."));
        }
        List<LazarusFile> all = installation.closure(names);
        if (all.stream().anyMatch(file -> file.name().equals(Lcl.PACKAGE))) {
            context.lazarus().widgetset().ifPresent(installation::requireWidgetset);
        }
        return all;
    }

    private Platform platform() {
        Toolset toolset = context.toolset();
        return new Platform(
                toolset.target(),
                context.lazarus()
                        .widgetset()
                        .or(() -> Optional.ofNullable(installation)
                                .flatMap(found -> found.installedWidgetset(toolset.target()))),
                Optional.ofNullable(installation).map(LazarusInstallation::directory),
                toolset.compiler().version());
    }
}
