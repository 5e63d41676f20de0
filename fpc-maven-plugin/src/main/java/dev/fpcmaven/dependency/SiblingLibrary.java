package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A library of the reactor. Its own output serves, unless Maven chose other versions for the module that needs it. */
final class SiblingLibrary implements Library {
    private final Dependency.Sibling sibling;
    private final ModuleSpec spec;
    private final DependencyBuildContext context;
    private final Optional<BuildResult> built;
    private @Nullable SourceTree tree;

    SiblingLibrary(Dependency.Sibling sibling, ModuleSpec spec, DependencyBuildContext context) {
        this.sibling = sibling;
        this.spec = spec;
        this.context = context;
        this.built = Optional.ofNullable(sibling.module().results().get(context.toolset()))
                .filter(result -> sibling.module().lazarus().equals(context.lazarus())
                        || spec.equals(sibling.module().spec()));
    }

    @Override
    public String describe() {
        return sibling.describe();
    }

    @Override
    public boolean mayHave(UnitName name) throws IOException {
        if (built.isPresent()) {
            return built.get().units().containsKey(name);
        }
        if (tree == null) {
            tree = SourceTree.of(spec, context.toolset().target());
        }
        return !tree.named(name).isEmpty();
    }

    @Override
    public Units build(Upstream others) throws IOException {
        return Units.of(
                built.isPresent() && built.get().fits(others)
                        ? built.get()
                        : context.build(sibling.coordinates(), spec, others));
    }
}
