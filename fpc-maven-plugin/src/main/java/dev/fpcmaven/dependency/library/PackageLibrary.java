package dev.fpcmaven.dependency.library;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.toolchain.cross.CompilerPackage;
import dev.fpcmaven.toolchain.cross.PackageList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the compiler's own packages, for a target that it is not installed for. */
public final class PackageLibrary implements Library {
    private final CompilerPackage source;
    private final Target target;
    private @Nullable ModuleSpec spec;

    private PackageLibrary(CompilerPackage source, Target target) {
        this.source = source;
        this.target = target;
    }

    public static List<Library> allFor(LibraryContext context) throws IOException {
        Toolset toolset = context.toolset();
        Optional<Path> list = toolset.supplement().packages();
        if (list.isEmpty()) {
            return List.of();
        }
        return PackageList.read(
                        list.get(),
                        context.installations()
                                .installed(context.installations().setup(toolset)))
                .stream()
                .<Library>map(each -> new PackageLibrary(each, toolset.target()))
                .toList();
    }

    @Override
    public Origin origin() {
        return new Origin.CompilerPackage(source.name());
    }

    @Override
    public String describe() {
        return origin().toString();
    }

    @Override
    public Set<UnitName> names() {
        return source.units();
    }

    @Override
    public Optional<Precompiled> precompiled() {
        return Optional.empty();
    }

    @Override
    public <T> T withSources(IoFunction<ModuleSpec, T> work) throws IOException {
        if (spec == null) {
            spec = source.spec(target);
        }
        return work.apply(spec);
    }
}
