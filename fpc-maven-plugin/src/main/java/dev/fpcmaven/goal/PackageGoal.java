package dev.fpcmaven.goal;

import dev.fpcmaven.artifact.LicenceFiles;
import dev.fpcmaven.artifact.ModuleArchives;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.ModuleArtifacts;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.Deliverables;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** Writes the jar, and for each target the zip of programs, shared libraries or prebuilt units. */
public record PackageGoal(ArchiveWriter.Packer jars) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        PascalModule module = build.module();
        Map<TargetBuild, BuildResult> results = new LinkedHashMap<>();
        for (TargetBuild target : build.targets()) {
            results.put(target, target.compiled());
        }
        PublishedSources sources = build.publishedSources(results.values());
        ModuleArchives archives = new ModuleArchives(module.packaging(), module.distribution(), sources);
        SortedMap<String, Content> jar = archives.jar(
                module.packaging() == Packaging.LIBRARY ? build.resources().main() : Map.of(),
                Optional.of(build.builtFrom(sources)));
        if (module.packaging() == Packaging.LIBRARY) {
            if (sources.all().isEmpty()
                    && jar.size() == 1
                    && build.project().dependencies().declared().isEmpty()) {
                throw new BuildException("There is nothing to package: the library has no source in "
                        + module.spec().common().sourceDirectories() + ", and no resource or dependency.");
            }
            if (build.project().upstream().isPresent()) {
                LicenceFiles.in(module.folders().root())
                        .forEach(file -> jar.put("META-INF/" + FileTrees.name(file), Content.of(file)));
            }
        }
        ModuleArtifacts artifacts = build.artifacts();
        for (Map.Entry<TargetBuild, BuildResult> result : results.entrySet()) {
            TargetBuild target = result.getKey();
            String units = UnitsIndex.classifier(
                    target.target(), target.toolset().compiler().version());
            if (module.packaging() != Packaging.LIBRARY) {
                attachBinaries(Deliverables.of(build, target), target.target(), artifacts);
            } else if (module.distribution().hasUnits()) {
                artifacts.attach(
                        units,
                        "zip",
                        archives.units(
                                result.getValue(),
                                target.dependencies().asUsedBy(result.getValue()),
                                target.toolset().buildMode(),
                                target.nativeLibraries()));
            } else {
                artifacts.withdraw(units);
            }
        }
        if (!module.distribution().hasSources()) {
            artifacts.withdraw("src");
        }
        artifacts.setMain(jar, jars);
    }

    private static void attachBinaries(Deliverables deliverables, Target target, ModuleArtifacts artifacts)
            throws IOException {
        artifacts.attach(target.toString(), "zip", deliverables.files());
        if (deliverables.debugSymbols().isEmpty()) {
            artifacts.withdraw(target + "-debug");
        } else {
            artifacts.attach(target + "-debug", "zip", deliverables.debugSymbols());
        }
    }
}
