package dev.fpcmaven.importing;

import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.PackageFacts;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.upstream.Fetcher;
import dev.fpcmaven.upstream.Git;
import dev.fpcmaven.upstream.Pin;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Decides the versions of an import, so that they hold together. */
record Versions(ImportRequest request, PackageFacts facts) {
    /** The one for all modules: the user's, or else that of the commit, or of an archive whose packages have none. */
    Optional<String> common(List<ProjectDescription.About> modules) throws IOException {
        if (request.version().isPresent()) {
            if (!request.version().get().matches("\\w[\\w.+-]*")) {
                throw new BuildException("-Dversion is '" + request.version().get() + "'. Write it like 1.2.0.");
            }
            return request.version();
        }
        Optional<String> declared = newest(modules).or(() -> facts.about().version());
        if (request.fetched().isEmpty()) {
            return Git.versionOfCheckout(request.root())
                    .or(() -> declared.filter(any -> newest(modules).isEmpty()));
        }
        Fetcher.Found found = request.fetched().get().found();
        // A release must be named after its content alone, and a project may keep its number through many changes.
        return found.version()
                .or(() -> Optional.of(declared.orElse("0").replace("-SNAPSHOT", "")
                        + (found.pin() instanceof Pin.Commit || declared.isEmpty() ? distanceOf(found) : "")));
    }

    /** A release cannot need a snapshot, so modules without a version take that of the newest one. So does the parent. */
    static Optional<String> newest(List<ProjectDescription.About> modules) {
        return modules.stream()
                .flatMap(about -> about.version().stream())
                .max(Comparator.comparing((String version) -> !version.endsWith("SNAPSHOT"))
                        .thenComparing(ImportContext::numbersIn, Arrays::compare));
    }

    private static String distanceOf(Fetcher.Found found) {
        return found.pin() instanceof Pin.Commit
                ? found.distance()
                : "-" + found.pin().id().substring(0, 8);
    }
}
