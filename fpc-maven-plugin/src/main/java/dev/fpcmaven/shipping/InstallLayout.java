package dev.fpcmaven.shipping;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.generation.BundleFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Where a module's files go under an installation's prefix. Units are where fpmake puts them on Unix. */
public final class InstallLayout {
    private final Toolset toolset;
    private final SortedMap<String, Content> files = new TreeMap<>();

    public InstallLayout(Toolset toolset) {
        this.toolset = toolset;
    }

    /** Whether other modules may bring a file too, as they do with the units and libraries of a common dependency. */
    static boolean isCommon(String path) {
        return path.startsWith("lib/fpc/") || NativeLibraries.isShared(path);
    }

    /** Programs or shared libraries, with all that they look for beside themselves. */
    public InstallLayout binaries(Packaging packaging, Map<String, Content> deliverables) {
        String folder = packaging == Packaging.PROGRAM || toolset.target().isWindows() ? "bin/" : "lib/";
        deliverables.forEach((name, content) -> put(
                (toolset.target().isMacos() && BundleFiles.isInBundle(name) ? "Applications/" : folder) + name,
                content));
        return this;
    }

    /** A library's units with those of its dependencies, which are the only ones that they fit. */
    public InstallLayout units(String artifactId, BuildResult built, Dependencies dependencies) {
        built.unitFiles().forEach(file -> addUnitFile(artifactId, file));
        dependencies
                .unitsByModule()
                .forEach((owner, units) -> units.stream()
                        .flatMap(unit -> unit.files().stream())
                        .filter(HashedFile::exists)
                        .forEach(file -> addUnitFile(owner.artifactId(), file)));
        return binaries(Packaging.SHARED_LIBRARY, dependencies.shippedLibraries());
    }

    public InstallLayout add(String folder, Map<String, Content> more) {
        more.forEach((name, content) -> put(folder + name, content));
        return this;
    }

    /** By their paths from the prefix. */
    public SortedMap<String, Content> files() {
        return files;
    }

    private void addUnitFile(String owner, HashedFile file) {
        put(
                "lib/fpc/" + toolset.compiler().version() + "/units/" + toolset.target() + "/" + owner + "/"
                        + FileTrees.name(file.path()),
                file.content(false));
    }

    private void put(String path, Content content) {
        Content other = files.put(path, content);
        if (other != null && !other.checksum().equals(content.checksum())) {
            throw new BuildException(
                    "Two different files would be installed as " + path + ". Give one another name or <targetPath>.");
        }
    }
}
