package dev.fpcmaven.module.build;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.LibrarySet;
import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.testing.NamedTests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What one Maven run has done to one module. */
public final class ModuleProgress {
    private final InputRecord inputs = new InputRecord();
    private final Map<OutputLayout, Compilation> compilations = new LinkedHashMap<>();
    private final Map<Path, HashedFile> archives = new TreeMap<>();
    private final Map<Path, LibrarySet> dependencies = new HashMap<>();
    private final Set<Path> currentOutput = ConcurrentHashMap.newKeySet();
    private final Set<Path> announcedRoots = ConcurrentHashMap.newKeySet();
    private final Set<NamedTests.Outcome> searches = ConcurrentHashMap.newKeySet();
    private Optional<Generated> generated = Optional.empty();
    private Optional<Supplier<BuiltModule>> tests = Optional.empty();

    /** The sources that this run has generated, by their paths in a folder. */
    private record Generated(OutputFolder folder, Map<String, Content> files) {}

    /**
     * One build of the module's own sources, with all that it takes to repeat it.
     *
     * @param dependencies as Maven had resolved them. Once a later goal has run, it no longer says
     * @param libraries the shared libraries of those, beside the binaries
     */
    record Compilation(
            TargetBuild target, List<Dependency> dependencies, BuildResult result, List<HashedFile> libraries) {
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
        currentOutput.clear();
        tests = Optional.empty();
        forgetDependencies();
    }

    /** For when another build may have replaced their output. */
    public synchronized void forgetDependencies() {
        dependencies.clear();
    }

    synchronized Optional<LibrarySet> dependenciesIn(Path folder) {
        return Optional.ofNullable(dependencies.get(folder));
    }

    synchronized void add(Path folder, LibrarySet build) {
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
    public synchronized Optional<BuiltModule> built() {
        List<Compilation> shipped = shipped();
        if (shipped.isEmpty()) {
            return Optional.empty();
        }
        TargetBuild latest = shipped.get(shipped.size() - 1).target();
        PascalModule module = latest.module();
        Map<Toolset, BuiltModule.Build> builds = new HashMap<>();
        shipped.forEach(done -> builds.put(
                done.target().toolset(),
                new BuiltModule.Build(done.target().spec().lazarus(), done.result())));
        return Optional.of(new BuiltModule(
                module.packaging(),
                module.spec(),
                generatedChecksums(),
                builds,
                coordinatesOf(shipped.get(shipped.size() - 1)),
                latest.resources()));
    }

    /** The code of its tests as a library, once the module is compiled. */
    public synchronized Optional<BuiltModule> tests() {
        return tests.map(Supplier::get);
    }

    synchronized void offerTests(Supplier<BuiltModule> library) {
        tests = tests.or(() -> Optional.of(library));
    }

    /** The folders of binaries that this run has brought up to date, and the archives that it has written. */
    public Set<Path> currentOutput() {
        return currentOutput;
    }

    /** The source roots that were given to Maven only for other plugins to see. */
    public Set<Path> announcedRoots() {
        return announcedRoots;
    }

    private static List<Coordinates> coordinatesOf(Compilation done) {
        return done.dependencies().stream().map(Dependency::coordinates).toList();
    }

    synchronized List<Compilation> shipped() {
        return compilations.values().stream()
                .filter(done -> done.target().module().variant().isEmpty())
                .toList();
    }

    synchronized Optional<Compilation> compilationIn(OutputLayout layout) {
        return Optional.ofNullable(compilations.get(layout));
    }

    synchronized void add(Compilation compilation) {
        compilations.put(compilation.target().layout(), compilation);
    }

    synchronized void remove(OutputLayout layout) {
        compilations.remove(layout);
    }

    synchronized void addArchive(Path archive, HashedFile note) {
        archives.put(archive, note);
        currentOutput.add(archive);
    }

    synchronized boolean hasGenerated() {
        return generated.isPresent();
    }

    synchronized void setGenerated(OutputFolder folder, Map<String, Content> files) {
        generated = Optional.of(new Generated(folder, files));
    }

    /** Puts back the sources that this run generated, which another build with other properties may have replaced. */
    public synchronized void restoreGenerated() throws IOException {
        if (generated.isPresent() && !generated.get().files().isEmpty()) {
            generated.get().folder().filesOf("generate").sync(generated.get().files());
        }
    }

    /** What each of those must hold. */
    synchronized Map<Path, Checksum> generatedChecksums() {
        Map<Path, Checksum> checksums = new HashMap<>();
        generated.ifPresent(all -> all.files()
                .forEach((name, content) -> checksums.put(all.folder().path().resolve(name), content.checksum())));
        return checksums;
    }

    /** Notes what one run of its tests made of {@code -Dtest}. */
    public void searched(NamedTests.Outcome outcome) {
        searches.add(outcome);
    }

    public Set<NamedTests.Outcome> searches() {
        return Set.copyOf(searches);
    }
}
