package dev.fpcmaven.module.output;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A module's example programs, which are compiled against it as a user's program would be. */
public record Examples(Path folder, List<String> excludes) {
    public static final String DEFAULT_FOLDER = "src/examples/pascal";

    /** Builds them with the module's mode, defines, options, includes and libraries. */
    public BuildResult build(TargetBuild target) throws IOException {
        PascalModule module = target.module();
        BuildResult main = target.compiled();
        if (main.inputs().keySet().stream()
                .anyMatch(file -> file.startsWith(folder) && SourceTree.isPascal(FileTrees.name(file)))) {
            throw new BuildException("The examples in " + folder
                    + " are among the module's own sources. Add that folder to <excludes>.");
        }
        Map<String, Content> libraries =
                module.packaging() == Packaging.SHARED_LIBRARY ? main.binaryContents() : Map.of();
        OutputLayout layout = layout(module.folders(), target.target());
        Settings own = Settings.builder()
                .sourceDirectories(List.of(folder))
                .excludes(excludes)
                .build();
        BuildResult built = target.build(
                target.companion(own),
                Product.PROGRAMS,
                target.dependencies().plus(main).plus(libraries),
                layout,
                "Examples");
        target.provideResources(built);
        return built;
    }

    static OutputLayout layout(ModuleFolders folders, Target target) {
        Path work = folders.work().resolve("examples/" + target);
        return new OutputLayout(work.resolve("units"), folders.buildDirectory().resolve("examples/" + target), work);
    }
}
