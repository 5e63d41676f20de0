package dev.fpcmaven.goal;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetBuilder;
import dev.fpcmaven.resources.PotFile;
import java.io.IOException;
import java.nio.file.Path;

/** Collects the module's resource strings for translators. */
public record MessagesGoal(boolean withDependencies) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        PascalModule module = builder.module();
        PotFile catalogue = new PotFile();
        for (TargetBuilder target : builder.targets()) {
            catalogue.add(target.compiled().unitFiles(), builder.log());
            if (withDependencies && module.packaging() != Packaging.LIBRARY) {
                for (Path folder : target.dependencies().moduleFolders().keySet()) {
                    catalogue.add(FileTrees.files(folder), builder.log());
                }
            }
        }
        Path file = module.folders()
                .buildDirectory()
                .resolve("po/" + module.coordinates().artifactId() + ".pot");
        FileTrees.writeIfChanged(file, catalogue.toBytes(module.coordinates()));
        builder.log().info(Text.count(catalogue.size(), "message") + " in " + file);
    }
}
