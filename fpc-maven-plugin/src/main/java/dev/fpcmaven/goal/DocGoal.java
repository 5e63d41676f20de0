package dev.fpcmaven.goal;

import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.shipping.apidocs.ApiDocs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;

/**
 * Writes and attaches the API documentation.
 *
 * @param jars present if it is to stand in for Javadoc
 */
public record DocGoal(Optional<String> tool, Path descriptions, Optional<ArchiveWriter.Packer> jars) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        PascalModule module = build.module();
        TargetBuild target = build.targets().get(0);
        ModuleScan units = target.scan(module.spec(), Product.UNITS, target.dependencies());
        if (units.units().isEmpty()) {
            build.log().info("No units to document");
            if (jars.isPresent()) {
                attach(build, SourcesJarGoal.note("This module has no units to document."));
            }
            return;
        }
        String title = build.project().name() + " " + module.coordinates().version();
        SortedMap<String, Content> pages = ApiDocs.with(
                        tool, module.coordinates().artifactId(), title, descriptions)
                .pages(
                        units,
                        target.toolset().compiler(),
                        module.folders().work().resolve("doc"),
                        build.log());
        Path folder = module.folders().buildDirectory().resolve("apidocs");
        module.folders().output("apidocs").filesOf("doc").sync(pages);
        build.log().info("The documentation starts at " + folder.resolve("index.html"));
        attach(build, pages);
    }

    private void attach(ModuleBuild build, SortedMap<String, Content> pages) throws IOException {
        if (jars.isPresent()) {
            build.artifacts().attachJar("javadoc", "javadoc", pages, jars.get());
        } else {
            build.artifacts().attach("docs", "zip", pages);
        }
    }
}
