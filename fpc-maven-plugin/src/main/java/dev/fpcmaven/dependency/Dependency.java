package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.model.Coordinates;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A resolved artifact that may hold Pascal. */
public sealed interface Dependency {
    Coordinates coordinates();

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
    record Packed(Coordinates coordinates, List<Coordinates> through, Path jar, Attachments attachments)
            implements Dependency {}

    /** A module that this Maven run has compiled. */
    record Sibling(Coordinates coordinates, List<Coordinates> through, BuiltModule module) implements Dependency {}

    /** The zips that are published beside a jar. */
    interface Attachments {
        Optional<Path> zip(String classifier);

        /** The classifiers that are known to exist, for a message. Repositories cannot be listed, so it tries likely ones. */
        List<String> existing(List<String> likely);
    }
}
