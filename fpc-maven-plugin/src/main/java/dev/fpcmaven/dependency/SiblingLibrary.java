package dev.fpcmaven.dependency;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.Product;
import dev.fpcmaven.build.Upstream;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A library of the reactor. Its own output serves, unless Maven chose other versions for the module that needs it. */
final class SiblingLibrary implements Library {
    private final Dependency.Sibling sibling;
    private final Workshop workshop;
    private final Optional<BuildResult> built;
    private @Nullable SourceTree tree;

    SiblingLibrary(Dependency.Sibling sibling, Workshop workshop) {
        this.sibling = sibling;
        this.workshop = workshop;
        this.built = Optional.ofNullable(sibling.module().results().get(workshop.toolset()));
    }

    @Override
    public Dependency dependency() {
        return sibling;
    }

    @Override
    public boolean mayHave(UnitName name) throws IOException {
        if (built.isPresent()) {
            return built.get().units().containsKey(name);
        }
        if (tree == null) {
            tree = SourceTree.of(sibling.module().recipe(), workshop.toolset().target());
        }
        return !tree.named(name).isEmpty();
    }

    @Override
    public Units build(Upstream others) throws IOException {
        return Units.of(
                built.isPresent() && built.get().fits(others)
                        ? built.get()
                        : workshop.build(sibling, sibling.module().recipe(), Product.DEPENDENCY, others));
    }
}
