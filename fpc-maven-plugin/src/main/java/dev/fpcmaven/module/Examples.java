package dev.fpcmaven.module;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A module's example programs, which are compiled against it as a user's program would be. */
public record Examples(Path folder, List<String> excludes) {
    public static final String DEFAULT_FOLDER = "src/examples/pascal";

    /** Builds them with the module's mode, defines, options, includes and libraries. */
    public BuildResult build(TargetBuilder builder) throws IOException {
        PascalModule module = builder.owner().module();
        BuildResult main = builder.compiled();
        if (main.inputs().stream()
                .anyMatch(file -> file.startsWith(folder) && SourceTree.isPascal(FileTrees.name(file)))) {
            throw new BuildException("The examples in " + folder
                    + " are among the module's own sources. Add that folder to <excludes>.");
        }
        Map<String, Content> libraries = new TreeMap<>();
        if (module.packaging() == Packaging.SHARED_LIBRARY) {
            main.binaries().values().forEach(file -> libraries.put(FileTrees.name(file), Content.ofProgram(file)));
        }
        Path work = module.folders().work().resolve("examples/" + builder.target());
        OutputLayout layout = new OutputLayout(
                work.resolve("units"), module.folders().buildDirectory().resolve("examples/" + builder.target()), work);
        Settings own = Settings.builder()
                .sourceDirectories(List.of(folder))
                .excludes(excludes)
                .build();
        BuildResult built = builder.build(
                module.spec().companion(own, builder.target()),
                Product.PROGRAMS,
                builder.dependencies().plus(main).plus(libraries),
                layout,
                builder.owner().log().about("Examples"));
        builder.owner().resources().provide(built, layout);
        return built;
    }
}
