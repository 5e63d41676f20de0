package dev.fpcmaven.module.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Clears a {@code target} folder that was last built when each producer kept a list of its own. The ledger does not know
 * those files, so it would never remove them, and would find some in its way.
 */
public final class FirstLayout {
    private FirstLayout() {}

    /** Removes the files of the old lists, and then the lists. The build makes again what it needs. */
    public static void replace(ModuleFolders folders) throws IOException {
        Path work = folders.work();
        Path version = work.resolve("layout-2");
        if (Files.exists(version)) {
            return;
        }
        Path target = folders.buildDirectory();
        for (String name : FileTrees.names(work.resolve("main"))) {
            removeBuild(OutputLayout.main(target, Target.parse(name)));
        }
        for (String name : FileTrees.names(work.resolve("examples"))) {
            removeBuild(Examples.layout(folders, Target.parse(name)));
        }
        for (String run : FileTrees.names(work.resolve("test"))) {
            remove(work.resolve("test/" + run + "/reports.list"), "", target.resolve("surefire-reports"));
            remove(
                    work.resolve("test/" + run + "/coverage.list"),
                    "",
                    target.resolve(run.replaceFirst("^run", "coverage")));
        }
        remove(work.resolve("generate/generated.list"), "", target.resolve("generated-sources/fpc"));
        remove(work.resolve("apidocs.list"), "", target.resolve("apidocs"));
        for (String own : List.of("main", "examples", "test", "dependencies", "generate", "apidocs.list")) {
            FileTrees.delete(work.resolve(own));
        }
        Files.createFile(version);
    }

    private static void removeBuild(OutputLayout layout) throws IOException {
        remove(layout.work().resolve("outputs"), "u ", layout.units());
        remove(layout.work().resolve("outputs"), "b ", layout.binaries());
        for (String list : List.of("resources.list", "libraries-beside.list", "restored.list")) {
            remove(layout.work().resolve(list), "", layout.binaries());
        }
    }

    /** Each line that starts with the mark goes on with a path in the folder. */
    private static void remove(Path list, String mark, Path folder) throws IOException {
        if (Files.isRegularFile(list)) {
            OutputLedger ledger = new OutputFolder(folder, list.resolveSibling("first-layout")).namesOf("old");
            for (String line :
                    new String(Files.readAllBytes(list), UTF_8).lines().toList()) {
                if (line.startsWith(mark) && FileTrees.staysInside(line.substring(mark.length()))) {
                    ledger.claim(line.substring(mark.length()));
                }
            }
            ledger.keepOnly(Set.of());
            FileTrees.delete(list.resolveSibling("first-layout"));
        }
    }
}
