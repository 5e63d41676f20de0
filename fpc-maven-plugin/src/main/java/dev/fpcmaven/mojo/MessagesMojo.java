package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.resources.PotFile;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the resource strings to target/po/ARTIFACT.pot, from which translators make the .po files of src/main/po. */
@Mojo(
        name = "messages",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class MessagesMojo extends ModuleMojo {
    /** Whether the catalogue of a program or shared library also has the strings of its dependencies. */
    @Parameter(property = "fpc.dependencyMessages", defaultValue = "true")
    private boolean dependencyMessages;

    @Override
    void execute(PascalModule module) throws IOException {
        PotFile catalogue = new PotFile();
        for (Toolset toolset : module.toolsets()) {
            catalogue.add(module.compiled(toolset).unitFiles(), module.log());
            if (dependencyMessages && module.packaging() != Packaging.LIBRARY) {
                Dependencies dependencies = module.dependencies(toolset);
                for (Path folder : dependencies.units().values().stream()
                        .filter(unit -> dependencies.reservedNames().containsKey(unit.name()))
                        .map(CompiledUnit::folder)
                        .distinct()
                        .toList()) {
                    catalogue.add(FileTrees.files(folder), module.log());
                }
            }
        }
        Path file = module.buildDirectory().resolve("po/" + module.coordinates().artifactId() + ".pot");
        FileTrees.writeIfChanged(file, catalogue.toBytes(module.coordinates()));
        getLog().info(Text.count(catalogue.size(), "message") + " in " + file);
    }
}
