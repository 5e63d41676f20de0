package dev.fpcmaven.maven;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.shipping.InstallLayout;
import dev.fpcmaven.shipping.InstallPrefix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Matcher;
import org.apache.maven.model.Resource;

/**
 * A module as it is installed.
 *
 * @param extraFiles more files, with paths from the prefix
 */
public record Staging(PascalModule module, List<Resource> extraFiles, boolean splitDebugSymbols) {
    /** By their paths from the prefix. */
    public SortedMap<String, Content> files(Toolset toolset) throws IOException {
        InstallLayout layout = new InstallLayout(toolset);
        String name = module.coordinates().artifactId();
        if (module.packaging() == Packaging.LIBRARY) {
            layout.units(name, module.compiled(toolset), module.dependencies(toolset))
                    .add("share/" + name + "/", ProjectResources.of(module));
        } else {
            layout.binaries(
                    module.packaging(),
                    Deliverables.of(module, toolset, splitDebugSymbols).files());
        }
        return layout.add("", ProjectResources.extra(module, extraFiles)).files();
    }

    /** Installs the files, and returns their paths. */
    public Set<String> stage(Toolset toolset, Optional<String> prefix) throws IOException {
        SortedMap<String, Content> files = files(toolset);
        InstallPrefix destination = prefix(module, toolset, prefix);
        int written = destination.install(module.coordinates(), toolset.target(), files);
        module.log()
                .info("Staged " + Text.count(files.size(), "file") + " in " + destination.folder() + " (" + written
                        + " written)");
        return files.keySet();
    }

    /** A relative prefix starts where Maven was run, so that all modules of a reactor share it. */
    public static InstallPrefix prefix(PascalModule module, Toolset toolset, Optional<String> given) {
        String target = toolset.target().toString();
        if (given.isEmpty()) {
            return new InstallPrefix(module.buildDirectory().resolve("stage/" + target), module.log());
        }
        // A shell leaves the tilde in -Dfpc.prefix=~/x alone.
        String path = given.get()
                .replace('\\', '/')
                .replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home")));
        Path folder = Path.of(module.session().getExecutionRootDirectory())
                .resolve(path.replace("{target}", target))
                .toAbsolutePath()
                .normalize();
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BuildException("fpc.prefix names " + folder + ", which is not a folder.");
        }
        return new InstallPrefix(
                module.toolsets().size() > 1 && !path.contains("{target}") ? folder.resolve(target) : folder,
                module.log());
    }
}
