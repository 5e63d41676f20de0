package dev.fpcmaven.maven;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.project.PlatformConfiguration;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A module's example programs, which are compiled against it as a user's program would be. */
public record Examples(PascalModule module, Path folder, List<String> excludes) {
    public static final String DEFAULT_FOLDER = "src/examples/pascal";

    /** Builds them with the module's mode, defines, options, includes and libraries. */
    public BuildResult build(Toolset toolset) throws IOException {
        BuildResult main = module.compiled(toolset);
        Settings own = module.spec().settingsFor(toolset.target());
        if (main.inputs().stream()
                .anyMatch(file -> file.startsWith(folder) && SourceTree.isPascal(FileTrees.name(file)))) {
            throw new BuildException("The examples in " + folder
                    + " are among the module's own sources. Add that folder to <excludes>.");
        }
        Settings settings = Settings.builder()
                .sourceDirectories(List.of(folder))
                .excludes(PlatformConfiguration.given(excludes))
                .includeDirectories(own.sourceDirectories())
                .includeDirectories(own.includeDirectories())
                .libraryDirectories(own.libraryDirectories())
                .mode(own.effectiveMode())
                .defines(own.defines())
                .compilerArgs(own.compilerArgs())
                .build();
        Dependencies upstream = module.dependencies(toolset).plus(main);
        if (module.packaging() == Packaging.SHARED_LIBRARY) {
            SortedMap<String, Content> libraries = new TreeMap<>(upstream.sharedLibraries());
            main.binaries().values().forEach(file -> libraries.put(FileTrees.name(file), Content.ofProgram(file)));
            upstream = new Dependencies(
                    upstream.units(),
                    upstream.reservedNames(),
                    libraries,
                    upstream.usage(),
                    upstream.sources(),
                    upstream.explanation());
        }
        Path work = module.work().resolve("examples/" + toolset.target());
        OutputLayout layout = new OutputLayout(
                work.resolve("units"), module.buildDirectory().resolve("examples/" + toolset.target()), work);
        ModuleSpec spec = new ModuleSpec(
                module.spec().root(), settings, List.of(), module.spec().skippedDirectories());
        BuildResult built = module.build(
                spec, Product.PROGRAMS, toolset, upstream, layout, module.log().about("Examples"));
        ProjectResources.provide(module, built, layout);
        return built;
    }
}
