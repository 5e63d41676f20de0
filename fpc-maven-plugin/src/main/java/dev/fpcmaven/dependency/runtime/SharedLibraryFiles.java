package dev.fpcmaven.dependency.runtime;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.dependency.library.Platforms;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of an {@code fpc-shared-library} dependency for the target. */
public record SharedLibraryFiles(Dependency dependency, LibraryContext context) {
    public void addTo(DependencyFiles files) throws IOException {
        SortedMap<String, Content> libraries = new TreeMap<>();
        if (dependency instanceof Dependency.Sibling sibling) {
            libraries.putAll(builtOf(sibling).binaryContents());
            files.add(dependency, sibling.module().resources());
        } else {
            Path folder = unpacked((Dependency.Packed) dependency);
            SortedMap<String, Content> resources = new TreeMap<>();
            for (Path file :
                    FileTrees.files(folder, inner -> !FileTrees.name(inner).endsWith(".dSYM"))) {
                String name = FileTrees.relative(folder, file);
                boolean library = !name.contains("/") && NativeLibraries.isShared(name);
                (library ? libraries : resources)
                        .put(name, library ? Content.ofProgram(file) : ResourceFolder.asItIs(file));
            }
            files.add(dependency, () -> resources);
        }
        // Its zip also holds the libraries of its own dependencies, which have been added as what they are.
        libraries
                .entrySet()
                .removeIf(library -> dependency instanceof Dependency.Packed
                        && Optional.ofNullable(files.libraries().get(library.getKey()))
                                .filter(NativeLibrary::ships)
                                .isPresent());
        libraries.forEach((name, content) -> files.add(
                name,
                new NativeLibrary(
                        content, NativeLibrary.Kind.PASCAL, dependency.scope().ships(), dependency.describe())));
    }

    private BuildResult builtOf(Dependency.Sibling sibling) {
        Target target = context.toolset().target();
        return sibling.module().builds().entrySet().stream()
                .filter(result -> result.getKey().target().equals(target))
                .map(build -> build.getValue().result())
                .findFirst()
                .orElseThrow(() -> new BuildException(
                        sibling.describe() + " was not built for " + target + ". Give it the same <targets>."));
    }

    private Path unpacked(Dependency.Packed packed) throws IOException {
        String target = context.toolset().target().toString();
        Path zip = packed.attachments()
                .zip(target)
                .orElseThrow(() -> Platforms.absence(
                        packed,
                        target,
                        "has no shared library",
                        Platforms.COMMON.stream().map(Target::toString).toList()));
        Path folder = context.folderOf(packed.origin()).resolve("prebuilt");
        Archive.unpack(zip, folder, packed.describe());
        return folder;
    }
}
