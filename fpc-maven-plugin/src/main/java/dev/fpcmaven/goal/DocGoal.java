package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.ArchiveWriter;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.shipping.apidocs.ApiDocs;
import dev.fpcmaven.shipping.apidocs.ModuleUnits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/**
 * Writes and attaches the API documentation.
 *
 * @param jars present if it is to stand in for Javadoc
 */
public record DocGoal(Optional<String> tool, Path descriptions, Optional<ArchiveWriter.Packer> jars) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        PascalModule module = builder.module();
        Toolset toolset = builder.targets().get(0).toolset();
        ModuleUnits units =
                ModuleUnits.of(module.spec(), toolset, builder.engine().installations(), Set.of());
        if (units.units().isEmpty()) {
            builder.log().info("No units to document");
            if (jars.isPresent()) {
                attach(builder, SourcesJarGoal.note("This module has no units to document."));
            }
            return;
        }
        String title = builder.project().name() + " " + module.coordinates().version();
        SortedMap<String, Content> pages = ApiDocs.with(
                        tool, module.coordinates().artifactId(), title, descriptions)
                .pages(units, toolset.compiler(), module.folders().work().resolve("doc"), builder.log());
        Path folder = module.folders().buildDirectory().resolve("apidocs");
        module.folders().output("apidocs").filesOf("doc").sync(pages);
        builder.log().info("The documentation starts at " + folder.resolve("index.html"));
        attach(builder, pages);
    }

    private void attach(ModuleBuilder builder, SortedMap<String, Content> pages) throws IOException {
        if (jars.isPresent()) {
            builder.artifacts().attachJar("javadoc", "javadoc", pages, jars.get());
        } else {
            builder.artifacts().attach("docs", "zip", pages);
        }
    }
}
