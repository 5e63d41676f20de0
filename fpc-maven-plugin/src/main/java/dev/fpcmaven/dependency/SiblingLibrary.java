package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.FileGuard;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A library of the reactor. Its own output serves, unless Maven chose other versions for the module that needs it. */
final class SiblingLibrary implements Library {
    private final Dependency.Sibling sibling;
    private final ModuleSpec spec;
    private final DependencyBuildContext context;
    private final Optional<BuildResult> built;
    private final Predicate<UnitName> names;

    SiblingLibrary(Dependency.Sibling sibling, ModuleSpec spec, DependencyBuildContext context) throws IOException {
        this.sibling = sibling;
        this.spec = spec;
        this.context = context;
        this.built = Optional.ofNullable(sibling.module().builds().get(context.toolset()))
                .filter(build -> build.lazarus().equals(context.lazarus())
                        || spec.equals(sibling.module().spec()))
                .map(BuiltModule.Build::result);
        if (built.isPresent()) {
            this.names = Set.copyOf(built.get().units().keySet())::contains;
        } else {
            SourceTree tree = SourceTree.of(spec, context.toolset().target());
            this.names = name -> !tree.named(name).isEmpty();
        }
    }

    @Override
    public Origin origin() {
        return sibling.origin();
    }

    @Override
    public String describe() {
        return sibling.describe();
    }

    @Override
    public boolean mayHave(UnitName name) {
        return names.test(name);
    }

    @Override
    public Outcome build(Upstream others, Predicate<UnitName> pending) throws IOException {
        if (built.isPresent()) {
            Optional<Outcome> needs = Needs.anyOf(built.get().builtAgainst().keySet().stream(), pending);
            if (needs.isPresent() || built.get().fits(others)) {
                return needs.orElseGet(() -> Outcome.of(built.get()));
            }
        }
        FileGuard generated = new FileGuard();
        generated.hold(sibling.module().generated().entrySet().stream()
                .map(file -> HashedFile.of(file.getKey(), file.getValue()))
                .toList());
        try {
            return context.build(origin(), spec, others, pending);
        } finally {
            // The sibling is not locked, and another build of it may generate other sources.
            generated.requireUntouched();
        }
    }
}
