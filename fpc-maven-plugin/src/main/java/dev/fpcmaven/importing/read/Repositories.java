package dev.fpcmaven.importing.read;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.model.Coordinates;
import java.util.List;
import java.util.Optional;

/** What the team has imported before, under the same groupId. */
public interface Repositories {

    Optional<String> newest(String artifactId, boolean remoteToo);

    /** The artifact and all that it depends on, if they can be had. */
    Optional<List<Dependency.Packed>> resolve(Coordinates artifact);
}
