package dev.fpcmaven.dependency;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.Upstream;
import dev.fpcmaven.model.Recipe;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A library of the reactor. Its own output serves, unless Maven chose other versions for the module that needs it. */
final class SiblingLibrary implements Library {
    private final Dependency.Sibling sibling;
    private final Recipe recipe;
    private final Workshop workshop;
    private final Optional<BuildResult> built;
    private @Nullable SourceTree tree;

    SiblingLibrary(Dependency.Sibling sibling, Recipe recipe, Workshop workshop) {
        this.sibling = sibling;
        this.recipe = recipe;
        this.workshop = workshop;
        this.built = Optional.ofNullable(sibling.module().results().get(workshop.toolset()))
                .filter(result -> sibling.module().lazarus().equals(workshop.lazarus())
                        || recipe.equals(sibling.module().recipe()));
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
            tree = SourceTree.of(recipe, workshop.toolset().target());
        }
        return !tree.named(name).isEmpty();
    }

    @Override
    public Units build(Upstream others) throws IOException {
        return Units.of(
                built.isPresent() && built.get().fits(others)
                        ? built.get()
                        : workshop.build(sibling.coordinates(), recipe, others));
    }
}
