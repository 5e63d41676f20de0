package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.importing.Importer;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.maven.compiler.MavenInstallation;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Writes POMs for a project that has none, and says what could not be carried over.
 *
 * @param here the folder that Maven was run in
 */
public record ImportGoal(
        Path here,
        String from,
        Optional<String> groupId,
        boolean overwrite,
        List<String> also,
        boolean check,
        Optional<String> lazarusDirectory,
        MavenInstallation maven,
        BuildLog log) {
    public void run() throws IOException {
        Importer.Outcome outcome =
                Importer.run(new ImportRequest(FileTrees.resolveBlind(here, from), overwrite, also, check), context());
        outcome.poms().forEach(pom -> log.info("Wrote " + pom));
        log.info(outcome.notes().isEmpty() ? "Everything was carried over." : "Not carried over, or worth a look:");
        outcome.notes().forEach(note -> log.warn("  " + note));
        for (Importer.Verdict verdict : outcome.verdicts()) {
            verdict.problem()
                    .ifPresentOrElse(
                            problem -> (verdict.artifactId() + " " + problem)
                                    .lines()
                                    .forEach(log::warn),
                            () -> log.info(verdict.artifactId() + " builds"));
        }
        String pom = FileTrees.relative(here, outcome.poms().get(0));
        log.info("Next: mvn " + (pom.equals("pom.xml") ? "" : "-f \"" + pom + "\" ") + "install");
    }

    private ImportContext context() throws IOException {
        String group = groupId.orElseThrow(
                () -> new BuildException("Pass the new POM's groupId, such as -DgroupId=com.example."));
        FpcCompiler compiler = maven.compiler(here);

        return new ImportContext(
                group,
                maven.pluginVersion(),
                new Toolset(compiler, compiler.host(), BuildMode.RELEASE, List.of()),
                maven.buildSession()
                        .engine(Optional.empty(), 0, Runtime.getRuntime().availableProcessors(), Optional.empty()),
                LazarusInstallation.find(lazarusDirectory.map(here::resolve)),
                artifactId -> maven.installedVersion(group, artifactId),
                log);
    }
}
