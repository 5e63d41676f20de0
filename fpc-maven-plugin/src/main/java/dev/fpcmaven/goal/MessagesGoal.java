package dev.fpcmaven.goal;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.generation.Form;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.resources.PotFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;

/** Collects the module's resource strings and the captions of its forms for translators. */
public record MessagesGoal(boolean withDependencies) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        PascalModule module = build.module();
        PotFile catalogue = new PotFile();
        for (TargetBuild target : build.targets()) {
            BuildResult built = target.compiled();
            catalogue.add(built.unitFiles(), build.log());
            for (Path source : new TreeSet<>(built.sources().values())) {
                Path form = FileTrees.resolveBlind(FileTrees.parent(source), UnitName.ofFile(source) + ".lfm");
                if (Files.isRegularFile(form)) {
                    addCaptions(form, catalogue, build.log());
                }
            }
            if (withDependencies && module.packaging() != Packaging.LIBRARY) {
                for (List<CompiledUnit> units :
                        target.dependencies().whole().unitsByModule().values()) {
                    List<HashedFile> linked = units.stream()
                            .flatMap(unit -> unit.linked().stream())
                            .filter(HashedFile::exists)
                            .toList();
                    catalogue.add(linked, build.log());
                    // A form is linked as it is, so closed source has its forms too.
                    for (HashedFile file : linked) {
                        if (IdeFiles.isForm(FileTrees.name(file.path()))) {
                            addCaptions(file.path(), catalogue, build.log());
                        }
                    }
                }
            }
        }
        Path file = module.folders()
                .write("po/" + module.coordinates().artifactId() + ".pot", catalogue.toBytes(module.coordinates()));
        build.log().info(Text.count(catalogue.size(), "message") + " in " + file);
    }

    private static void addCaptions(Path form, PotFile catalogue, BuildLog log) throws IOException {
        try {
            Form.read(form).captions().forEach((name, text) -> catalogue.add(name, text, log));
        } catch (BuildException e) {
            log.warn(e.getMessage() + " Its captions are left out.");
        }
    }
}
