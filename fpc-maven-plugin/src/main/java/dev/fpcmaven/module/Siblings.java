package dev.fpcmaven.module;

import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.source.StronglyConnected;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The modules that this run has built, and that one module depends on. Another Maven may have built them since. */
public final class Siblings {
    private final List<ModuleRecord.Compilation> compilations = new ArrayList<>();

    public Siblings(Project project, ReactorRegistry registry) {
        Map<Coordinates, List<ModuleRecord.Compilation>> byModule = new HashMap<>();
        List<Coordinates> direct = siblings(
                Stream.concat(project.dependencies().main().stream(), project.dependencies().testOnly().stream()));
        List<List<Coordinates>> inBuildOrder = StronglyConnected.components(
                direct,
                module -> siblings(
                        byModule.computeIfAbsent(module, key -> registry.of(key).shipped()).stream()
                                .flatMap(done -> done.dependencies().stream())));
        inBuildOrder.stream()
                .flatMap(List::stream)
                .forEach(module -> compilations.addAll(byModule.getOrDefault(module, List.of())));
    }

    public List<ModuleFolders> folders() {
        return compilations.stream()
                .map(done -> done.builder().owner().folders())
                .toList();
    }

    /** Puts their sources and output back as this run made them. Hold their locks. */
    public void restore() throws IOException {
        for (ModuleRecord.Compilation done : compilations) {
            done.builder().owner().generatedSources().restore();
            done.builder().compiled();
        }
    }

    private static List<Coordinates> siblings(Stream<Dependency> dependencies) {
        return dependencies
                .filter(Dependency.Sibling.class::isInstance)
                .map(Dependency::coordinates)
                .toList();
    }
}
