package dev.fpcmaven.mojo;

import dev.fpcmaven.artifact.ModuleArchives;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.maven.Deliverables;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectArtifacts;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProjectHelper;

/** Writes the module's jar and, for each target, the zip with its programs, shared libraries or prebuilt units. */
@Mojo(
        name = "package",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class PackageMojo extends ModuleMojo {
    /** How a library is published: source, units (prebuilt and closed source) or both. */
    @Parameter(property = "fpc.distribution", defaultValue = "source")
    private String distribution;

    @Inject
    private MavenProjectHelper projectHelper;

    @Override
    void execute(PascalModule module) throws IOException {
        Distribution form = Distribution.parse(distribution);
        ModuleArchives archives = new ModuleArchives(module.packaging(), form, module.spec());
        ProjectArtifacts artifacts = new ProjectArtifacts(module, projectHelper);
        for (Toolset toolset : module.toolsets()) {
            BuildResult built = module.compiled(toolset);
            if (module.packaging() != Packaging.LIBRARY) {
                Deliverables deliverables = Deliverables.of(module, toolset, splitsDebugSymbols());
                artifacts.attach(toolset.target().toString(), "zip", deliverables.files());
                if (!deliverables.debugSymbols().isEmpty()) {
                    artifacts.attach(toolset.target() + "-debug", "zip", deliverables.debugSymbols());
                }
            } else if (form.hasUnits()) {
                String classifier = UnitsIndex.classifier(
                        toolset.target(), toolset.compiler().version());
                artifacts.attach(
                        classifier, "zip", archives.units(built, module.dependencies(toolset), toolset.buildMode()));
            }
        }
        artifacts.setMain(archives.jar());
    }
}
