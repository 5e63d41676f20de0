package dev.fpcmaven.dependency;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.DependencyDefine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The defines that a module and its libraries ask of their dependencies. A program holds each library once, so they add up. */
final class DependencyDefines {
    private record Request(DependencyDefine define, Predicate<Coordinates> among) {}

    private final List<Request> requests = new ArrayList<>();

    /** Those that name no artifact are for the asker's own dependencies. */
    void askedFor(List<DependencyDefine> defines, Predicate<Coordinates> dependencies) {
        defines.forEach(define -> requests.add(new Request(define, dependencies)));
    }

    /** What is asked of a library beyond the defines that it has. */
    List<DependencyDefine> of(Dependency library, List<Define> own) {
        Map<String, DependencyDefine> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Request request : requests) {
            DependencyDefine asked = request.define();
            if (asked.artifact().isEmpty()
                    ? request.among().test(library.coordinates())
                    : asked.names(library.coordinates())) {
                DependencyDefine other = byName.put(asked.define().name(), asked);
                if (other != null
                        && !other.define().value().equals(asked.define().value())) {
                    throw new BuildException(
                            library.describe() + " is asked for both " + other.define() + " and " + asked.define()
                                    + " in <dependencyDefines>, of this module or of its dependencies. It can be built with only one.");
                }
            }
        }
        return byName.values().stream()
                .filter(asked -> !own.contains(asked.define()))
                .toList();
    }
}
