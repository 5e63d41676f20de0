package dev.fpcmaven.module;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.dependency.DependencyBuild;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What one Maven run has done to one module. */
public final class ModuleRecord {
    private final InputRecord inputs = new InputRecord();
    private final Map<OutputLayout, Compilation> compilations = new LinkedHashMap<>();
    private final Map<Path, HashedFile> archives = new TreeMap<>();
    private final Map<Path, DependencyBuild> dependencies = new HashMap<>();
    private Optional<Map<String, Content>> generated = Optional.empty();

    /**
     * One build of the module's own sources, with all that it takes to repeat it.
     *
     * @param dependencies as Maven had resolved them. Once a later goal has run, it no longer says
     * @param libraries the shared libraries of those, beside the binaries
     */
    record Compilation(
            TargetBuilder builder, List<Dependency> dependencies, BuildResult result, List<HashedFile> libraries) {
        boolean isIntact() {
            return result.isIntact() && libraries.stream().allMatch(HashedFile::isUnchanged);
        }
    }

    /** All that any goal has read for the module. */
    public InputRecord inputs() {
        return inputs;
    }

    /** Makes way for another build of the module, as fpc:watch does after each change. */
    public synchronized void forgetOutput() {
        compilations.clear();
        archives.clear();
        forgetDependencies();
    }

    /** For when another build may have replaced their output. */
    public synchronized void forgetDependencies() {
        dependencies.clear();
    }

    synchronized Optional<DependencyBuild> dependenciesIn(Path folder) {
        return Optional.ofNullable(dependencies.get(folder));
    }

    synchronized void add(Path folder, DependencyBuild build) {
        dependencies.put(folder, build);
    }

    /**
     * Fails if another build has written one of this run's archives anew, since Maven would publish that. The plugin's own
     * note is compared and not the archive, which other plugins may sign or repack.
     */
    public synchronized void requireOwnArchives() {
        archives.forEach((archive, note) -> {
            if (note.path().toFile().exists() && !note.isUnchanged()) {
                throw new BuildException(
                        "Another build has replaced " + archive + " since this one wrote it. Build again.");
            }
        });
    }

    /** The module as its dependents see it, once it is compiled. Variants are no part of that. */
    synchronized Optional<BuiltModule> built() {
        List<Compilation> shipped = shipped();
        if (shipped.isEmpty()) {
            return Optional.empty();
        }
        TargetBuilder latest = shipped.get(shipped.size() - 1).builder();
        PascalModule module = latest.owner().module();
        Map<Toolset, BuiltModule.Build> builds = new HashMap<>();
        shipped.forEach(done -> builds.put(
                done.builder().toolset(),
                new BuiltModule.Build(done.builder().spec().lazarus(), done.result())));
        return Optional.of(new BuiltModule(
                module.packaging(),
                module.spec(),
                latest.owner().generatedSources().checksums(),
                builds,
                coordinatesOf(shipped.get(shipped.size() - 1)),
                latest.owner().resources()));
    }

    /** The code of its tests as a library, once the module is compiled. */
    synchronized Optional<BuiltModule> tests() {
        return shipped().stream()
                .findFirst()
                .map(done -> new BuiltModule(
                        Packaging.LIBRARY,
                        done.builder().owner().testLibrary(),
                        done.builder().owner().generatedSources().checksums(),
                        Map.of(),
                        List.of(),
                        new TestResources(done.builder().owner().project())));
    }

    private static List<Coordinates> coordinatesOf(Compilation done) {
        return done.dependencies().stream().map(Dependency::coordinates).toList();
    }

    synchronized List<Compilation> shipped() {
        return compilations.values().stream()
                .filter(done -> done.builder().owner().module().variant().isEmpty())
                .toList();
    }

    synchronized Optional<Compilation> compilationIn(OutputLayout layout) {
        return Optional.ofNullable(compilations.get(layout));
    }

    synchronized void add(Compilation compilation) {
        compilations.put(compilation.builder().layout(), compilation);
    }

    synchronized void remove(OutputLayout layout) {
        compilations.remove(layout);
    }

    synchronized void addArchive(Path archive, HashedFile note) {
        archives.put(archive, note);
    }

    /** Absent until this run has generated them. */
    synchronized Optional<Map<String, Content>> generated() {
        return generated;
    }

    synchronized void setGenerated(Map<String, Content> files) {
        generated = Optional.of(files);
    }
}
