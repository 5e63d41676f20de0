package dev.fpcmaven.dependency.library;

import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.model.Coordinates;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A resolved artifact that may hold Pascal. */
public sealed interface Dependency {
    /** What the {@code artifactId} of a module's shared test code ends with, to tell it from the module. */
    String TEST_JAR = ":test-jar";

    Coordinates coordinates();

    Scope scope();

    default Origin origin() {
        return new Origin.Module(coordinates());
    }

    /** The dependencies through which the module came by it, the direct one first. */
    List<Coordinates> through();

    /** Its coordinates, and the way to it. */
    default String describe() {
        return through().isEmpty()
                ? coordinates().toString()
                : coordinates() + " (through "
                        + through().stream().map(Coordinates::toString).collect(Collectors.joining(" > ")) + ")";
    }

    /** A jar, from a repository or from this reactor. It may turn out to be Java's. */
    record Packed(Coordinates coordinates, List<Coordinates> through, Scope scope, Path jar, Attachments attachments)
            implements Dependency {}

    /** A module that this Maven run has compiled. */
    record Sibling(Coordinates coordinates, List<Coordinates> through, Scope scope, BuiltModule module)
            implements Dependency {}

    /** The zips that are published beside a jar. */
    interface Attachments {
        Optional<Path> zip(String classifier);

        /** Why a zip was not given, if that is not simply that it does not exist. */
        default Optional<String> explainAbsence(String classifier) {
            return Optional.empty();
        }

        /** The classifiers that are known to exist, for a message. Repositories cannot be listed, so it tries likely ones. */
        List<String> existing(List<String> likely);
    }
}
