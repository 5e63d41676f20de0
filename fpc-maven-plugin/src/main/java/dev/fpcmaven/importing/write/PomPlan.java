package dev.fpcmaven.importing.write;

import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.upstream.Pin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** All that the POMs of one import are to say.
 *
 * @param about the whole project, which is the parent if there are several modules
 * @param optional the modules that are built only on request, each with the reason
 * @param untested those whose tests are not to be built
 */
public record PomPlan(
        ImportRequest request,
        ImportContext context,
        ProjectDescription.About about,
        List<ImportedModule> modules,
        Map<String, String> optional,
        Set<String> untested) {
    /** A module that is left alone keeps its POM, with the edits in it. */
    boolean hasParent() {
        return request.fetched().isPresent()
                ? modules.size() > 1
                        || (!request.overwrite()
                                && Files.exists(request.destination()
                                        .resolve(modules.get(0).artifactId() + "/pom.xml")))
                : !modules.get(0).folder().equals(request.root());
    }

    Optional<Pin> pin() {
        return request.fetched().map(fetched -> fetched.found().pin());
    }

    /** Where a module's POM goes. */
    Path placeOf(ImportedModule module) {
        return request.fetched().isEmpty()
                ? module.folder()
                : request.destination().resolve(hasParent() ? module.artifactId() : "");
    }

    /** The first is the one to run Maven with. */
    public Map<Path, String> poms() {
        Map<Path, String> poms = new LinkedHashMap<>();
        if (hasParent()) {
            poms.put(request.destination().resolve("pom.xml"), PomWriter.reactor(this));
        }
        modules.forEach(module -> poms.put(placeOf(module).resolve("pom.xml"), PomWriter.module(module, this)));
        return poms;
    }
}
