package dev.fpcmaven.importing;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.TargetSymbols;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What an import works with.
 *
 * @param installedVersion the latest version of an artifact of the group that this machine has, by artifactId
 */
public record ImportContext(
        String groupId,
        String pluginVersion,
        Toolset toolset,
        BuildEngine engine,
        Installations installations,
        Optional<LazarusInstallation> lazarus,
        Function<String, Optional<String>> installedVersion,
        BuildLog log) {

    private static final List<Target> USUAL_TARGETS = Stream.of(
                    "x86_64-linux",
                    "aarch64-linux",
                    "x86_64-win64",
                    "i386-win32",
                    "x86_64-darwin",
                    "aarch64-darwin",
                    "x86_64-freebsd")
            .map(Target::parse)
            .toList();

    Target host() {
        return toolset.target();
    }

    /** The targets that a project is worked out for, this machine's first. */
    List<Target> targets() {
        return Stream.concat(Stream.of(host()), USUAL_TARGETS.stream())
                .distinct()
                .toList();
    }

    Map<String, String> symbols(Target target) throws IOException {
        return new TargetSymbols(host(), installations.setup(toolset).symbols()).of(target);
    }

    boolean isBundled(UnitName unit) throws IOException {
        return installations.installedUnit(toolset, unit).isPresent();
    }

    Platform platform(Target target) {
        return new Platform(
                target,
                Optional.empty(),
                lazarus.map(LazarusInstallation::directory),
                toolset.compiler().version());
    }

    /** A name as Maven likes them. */
    static String artifactId(String name) {
        String id =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_.]+", "-").replaceAll("^[-.]+|[-.]+$", "");
        return id.isEmpty() ? "module" : id;
    }
}
