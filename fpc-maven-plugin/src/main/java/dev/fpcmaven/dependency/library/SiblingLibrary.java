package dev.fpcmaven.dependency.library;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.io.hash.FileGuard;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A library of the reactor. Its own output serves, unless Maven chose other versions for the module that needs it. */
public final class SiblingLibrary implements ArtifactLibrary {
    private final Dependency.Sibling sibling;
    private final ModuleSpec spec;
    private final boolean otherDefines;
    private final LibraryContext context;
    private final Optional<BuildResult> built;
    private final Set<UnitName> names = new HashSet<>();

    private record OwnOutput(BuildResult result) implements Precompiled {
        @Override
        public Set<UnitName> names() {
            return result.units().keySet();
        }

        @Override
        public Set<UnitName> used() {
            return result.builtAgainst().keySet();
        }

        @Override
        public Optional<Units> fittedTo(Upstream others) {
            return result.fits(others) ? Optional.of(Units.of(result)) : Optional.empty();
        }
    }

    /** If it is asked for other defines, its own output is of no use. */
    public SiblingLibrary(Dependency.Sibling sibling, ModuleSpec spec, boolean otherDefines, LibraryContext context)
            throws IOException {
        this.sibling = sibling;
        this.spec = spec;
        this.otherDefines = otherDefines;
        this.context = context;
        this.built = Optional.ofNullable(sibling.module().builds().get(context.toolset()))
                .filter(build -> build.lazarus().equals(context.lazarus())
                        || spec.equals(sibling.module().spec()))
                .filter(build -> !otherDefines)
                .map(BuiltModule.Build::result);
        sibling.module()
                .builds()
                .values()
                .forEach(build -> names.addAll(build.result().units().keySet()));
        if (built.isEmpty()) {
            SourceTree.of(spec, context.toolset().target())
                    .pascalFiles()
                    .forEach(file -> names.add(UnitName.ofFile(file.path())));
        }
    }

    @Override
    public Dependency dependency() {
        return sibling;
    }

    /** Whether a module that depends on it asks for defines in it. */
    public boolean hasOtherDefines() {
        return otherDefines;
    }

    @Override
    public Map<String, Path> nativeLibraries() throws IOException {
        boolean mayHaveAny = built.map(BuildResult::hasNativeLibraries).orElse(true);
        return mayHaveAny ? context.nativeLibrariesOf(spec) : Map.of();
    }

    @Override
    public BuiltModule.Resources resources() {
        return sibling.module().resources();
    }

    @Override
    public Set<UnitName> names() {
        return names;
    }

    @Override
    public Optional<Precompiled> precompiled() {
        return built.map(OwnOutput::new);
    }

    @Override
    public boolean lendsSources() {
        return true;
    }

    @Override
    public <T> T withSources(IoFunction<ModuleSpec, T> work) throws IOException {
        FileGuard generated = new FileGuard();
        generated.hold(sibling.module().generated().entrySet().stream()
                .map(file -> HashedFile.of(file.getKey(), file.getValue()))
                .toList());
        try {
            return work.apply(spec);
        } finally {
            // The sibling is not locked, and another build of it may generate other sources.
            generated.requireUntouched();
        }
    }
}
