package dev.fpcmaven.goal;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.module.ModuleDescription;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.editor.CodeWorkspace;
import dev.fpcmaven.module.editor.EditorView;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.toolchain.CompilerSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Shows how the module is built for each target, and describes it to editors.
 *
 * @param json the file for all modules of the run
 * @param workspace the folder that a workspace file for VS Code is to open
 */
public record InfoGoal(Optional<Path> json, Optional<Path> workspace, TestSources tests) implements Goal {
    private static final Pattern OURS = Pattern.compile("\\A\\s*(\\z|\\{\\s*\"format\")");

    @Override
    public void run(ModuleBuild build) throws IOException {
        for (TargetBuild target : build.targets()) {
            BuildReport.of(target).forEach(build.log()::info);
        }
        if (json.isPresent() || workspace.isPresent()) {
            TargetBuild target = build.targets().get(0);
            ModuleDescription description = new EditorView(target, tests).describe();
            // Each module writes them anew, with all that have come so far.
            synchronized (build.session()) {
                write(build.session().describe(description), target, build);
            }
        }
    }

    private void write(List<ModuleDescription> modules, TargetBuild target, ModuleBuild build) throws IOException {
        if (json.isPresent()) {
            if (Files.exists(json.get()) && (Files.isDirectory(json.get()) || !SourceText.mentions(json.get(), OURS))) {
                throw new BuildException("fpc.json names " + json.get()
                        + ", which is there already and was not written by this goal. Name another file.");
            }
            FileTrees.writeIfChanged(json.get(), ModuleDescription.toJson(modules));
            build.log().info("Wrote " + json.get());
        }
        if (workspace.isPresent()) {
            Path file = new CodeWorkspace(
                            workspace.get(),
                            modules,
                            CompilerSources.find(
                                            target.toolset().compiler(),
                                            target.spec().toolchain().sources())
                                    .map(CompilerSources::root))
                    .writeIn(EditorView.folderIn(workspace.get()));
            build.log().info("Open " + file + " in VS Code");
        }
    }
}
