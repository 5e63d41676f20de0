package dev.fpcmaven.dependency.runtime;

import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.resources.Translations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What dependencies bring besides their units: native libraries and resources. Of two of a name, the nearer dependency's counts. */
public final class DependencyFiles {
    private final SortedMap<String, NativeLibrary> libraries = new TreeMap<>();
    private final List<Source> resources = new ArrayList<>();
    private final BuildLog log;

    private record Source(Dependency owner, BuiltModule.Resources files) {}

    public DependencyFiles(BuildLog log) {
        this.log = log;
    }

    public DependencyFiles copy() {
        DependencyFiles copy = new DependencyFiles(log);
        copy.libraries.putAll(libraries);
        copy.resources.addAll(resources);
        return copy;
    }

    /** Dependencies are added from the farthest to the nearest. */
    public void add(String name, NativeLibrary library) {
        NativeLibrary other = libraries.put(name, library);
        if (other == null) {
            return;
        }
        if (!other.content().checksum().equals(library.content().checksum())) {
            warn(name, library.owner(), other.owner());
        }
        libraries.put(
                name,
                new NativeLibrary(
                        library.content(), library.kind(), library.ships() || other.ships(), library.owner()));
    }

    public void add(Dependency owner, BuiltModule.Resources files) {
        resources.add(new Source(owner, files));
    }

    SortedMap<String, NativeLibrary> libraries() {
        return libraries;
    }

    public SortedMap<String, Content> shared(Predicate<NativeLibrary> wanted) {
        SortedMap<String, Content> shared = new TreeMap<>();
        libraries.forEach((name, library) -> {
            if (library.kind() != NativeLibrary.Kind.STATIC && wanted.test(library)) {
                shared.put(name, library.content());
            }
        });
        return shared;
    }

    /** The resources of those whose scope is wanted. Translations of one name are joined. */
    public SortedMap<String, Content> resources(Predicate<Scope> wanted) throws IOException {
        SortedMap<String, Content> all = new TreeMap<>();
        Map<String, String> owners = new HashMap<>();
        for (Source source : resources) {
            if (!wanted.test(source.owner().scope())) {
                continue;
            }
            for (Map.Entry<String, Content> file : source.files().main().entrySet()) {
                String name = file.getKey();
                Content other = all.put(name, file.getValue());
                String otherOwner = owners.put(name, source.owner().describe());
                if (other != null && Translations.isCatalogue(name)) {
                    all.put(name, Translations.joined(List.of(other, file.getValue())));
                } else if (other != null
                        && !other.checksum().equals(file.getValue().checksum())) {
                    warn(name, source.owner().describe(), String.valueOf(otherOwner));
                }
            }
        }
        return all;
    }

    private void warn(String name, String winner, String loser) {
        log.warn(name + " is in two dependencies. That of " + winner + " is used, and not that of " + loser);
    }
}
