package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.OwnedFiles;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectArtifacts;
import dev.fpcmaven.shipping.apidocs.ApiDocs;
import dev.fpcmaven.shipping.apidocs.ModuleUnits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.SortedMap;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;

/** Writes the HTML documentation of the module's units to target/apidocs, and attaches it with the classifier docs. */
@Mojo(name = "doc", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class DocMojo extends ModuleMojo {
    /** fpdoc, which reads description files, or pasdoc, which reads comments. The default is fpdoc if there are any such files. */
    @Parameter(property = "fpc.docTool")
    private String docTool;

    /** The folder with fpdoc's description files. */
    @Parameter(defaultValue = "src/doc")
    private String descriptionDirectory;

    @Inject
    private MavenProjectHelper projectHelper;

    @Override
    void execute(PascalModule module) throws IOException {
        Toolset toolset = module.toolsets().get(0);
        ModuleUnits units = ModuleUnits.of(module.spec(), toolset, module.installations(), Set.of());
        if (units.units().isEmpty()) {
            getLog().info("No units to document");
            return;
        }
        String title = module.project().getName() + " " + module.coordinates().version();
        SortedMap<String, Content> pages = ApiDocs.with(
                        given(docTool),
                        module.coordinates().artifactId(),
                        title,
                        module.folders().resolve(descriptionDirectory))
                .pages(units, toolset.compiler(), module.work().resolve("doc"), module.log());
        Path folder = module.buildDirectory().resolve("apidocs");
        new OwnedFiles(folder, module.work().resolve("apidocs.list")).sync(pages);
        getLog().info("The documentation starts at " + folder.resolve("index.html"));
        new ProjectArtifacts(module, projectHelper).attach("docs", "zip", pages);
    }
}
