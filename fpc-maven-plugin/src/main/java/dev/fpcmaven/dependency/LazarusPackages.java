package dev.fpcmaven.dependency;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.lazarus.LazarusFile;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.Platform;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The installed Lazarus packages that a module and its dependencies ask for. Lazarus is looked for only if one does. */
final class LazarusPackages {
    private final Workshop workshop;
    private final Set<Path> handedOut = new HashSet<>();
    private @Nullable LazarusInstallation installation;

    LazarusPackages(Workshop workshop) {
        this.workshop = workshop;
    }

    /** Libraries for those of these packages, and of what they require, that have not been asked for before. */
    List<Library> newLibraries(List<String> names) throws IOException {
        List<Library> libraries = new ArrayList<>();
        for (LazarusFile file : closure(names)) {
            if (handedOut.add(file.file())) {
                libraries.add(new LazarusLibrary(file, platform(), this, workshop));
            }
        }
        return libraries;
    }

    /** What Lazarus adds to the options of whatever requires these, such as the define {@code LCL}. */
    Settings usage(List<String> names) throws IOException {
        Settings.Builder usage = Settings.builder();
        for (LazarusFile file : closure(names)) {
            usage.add(file.settings(platform()).usage());
        }
        return usage.build();
    }

    private List<LazarusFile> closure(List<String> names) throws IOException {
        if (names.isEmpty()) {
            return List.of();
        }
        if (installation == null) {
            installation = LazarusInstallation.find(workshop.lazarus().directory())
                    .orElseThrow(
                            () -> new BuildException(
                                    "This build needs the Lazarus packages " + String.join(", ", names)
                                            + ", and Lazarus was not found. Install it"
                                            + " (on Debian and Ubuntu: apt install lazarus-src lcl), or name its folder with -Dfpc.lazarusDirectory."));
        }
        return installation.closure(names);
    }

    private Platform platform() {
        Toolset toolset = workshop.toolset();
        return new Platform(
                toolset.target(),
                workshop.lazarus().widgetset(),
                Optional.ofNullable(installation).map(LazarusInstallation::directory),
                toolset.compiler().version());
    }
}
