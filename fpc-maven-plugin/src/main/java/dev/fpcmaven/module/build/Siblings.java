package dev.fpcmaven.module.build;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.source.StronglyConnected;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The modules that this run has built, and that one module depends on. Another Maven may have built them since. */
public final class Siblings {
    private final BuildSession session;
    private final List<ModuleProgress.Compilation> compilations = new ArrayList<>();

    public Siblings(ResolvedDependencies resolved, BuildSession session) {
        this.session = session;
        Map<Coordinates, List<ModuleProgress.Compilation>> byModule = new HashMap<>();
        List<Coordinates> direct = siblings(Stream.concat(resolved.main().stream(), resolved.testOnly().stream()));
        List<List<Coordinates>> inBuildOrder = StronglyConnected.components(
                direct,
                module -> siblings(byModule
                        .computeIfAbsent(module, key -> session.progressOf(key).shipped())
                        .stream()
                        .flatMap(done -> done.dependencies().stream())));
        inBuildOrder.stream()
                .flatMap(List::stream)
                .forEach(module -> compilations.addAll(byModule.getOrDefault(module, List.of())));
    }

    public List<ModuleFolders> folders() {
        return compilations.stream()
                .map(done -> done.target().module().folders())
                .toList();
    }

    /** Puts their sources and output back as this run made them. Hold their locks. */
    public void restore() throws IOException {
        for (ModuleProgress.Compilation done : compilations) {
            session.progressOf(done.target().module().coordinates()).restoreGenerated();
            done.target().compiled();
        }
    }

    private static List<Coordinates> siblings(Stream<Dependency> dependencies) {
        return dependencies
                .filter(Dependency.Sibling.class::isInstance)
                .map(Dependency::coordinates)
                .toList();
    }
}
