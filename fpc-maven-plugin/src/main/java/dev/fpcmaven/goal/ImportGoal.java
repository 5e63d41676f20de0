package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.importing.Importer;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.Repositories;
import dev.fpcmaven.importing.write.PomFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.maven.compiler.MavenInstallation;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.upstream.Fetcher;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes POMs for a project that has none, or brings those of an earlier import up to date, and says what could not be carried over.
 *
 * @param here the folder that Maven was run in
 * @param given the properties that say what to import, by their names. An empty one undoes that of the last import
 * @param repositories those of a groupId
 */
public record ImportGoal(
        Path here,
        Map<String, String> given,
        boolean overwrite,
        boolean check,
        Optional<String> lazarusDirectory,
        BuildEngine engine,
        MavenInstallation maven,
        Function<String, Repositories> repositories,
        BuildLog log) {

    private static final Pattern REMOVED_MODULE = Pattern.compile("^removed .*module\\[(.*)]");

    public void run() throws IOException {
        Path named = FileTrees.resolveBlind(here, given.getOrDefault("fpc.from", "."));
        Path folder = Files.isDirectory(named) ? named : FileTrees.parent(named);
        Map<String, String> options = new TreeMap<>(PomFiles.optionsIn(folder.resolve("pom.xml")));
        options.keySet().removeIf(name -> given.containsKey(name) || isOutdated(name));
        options.forEach((name, value) -> log.info("As before: -D" + name + "=" + value));
        Path from = FileTrees.resolveBlind(named, options.getOrDefault("fpc.from", "."));
        options.putAll(given);
        options.values().removeIf(String::isEmpty);
        ImportContext context = context(options);
        try (ScratchFolder scratch = ScratchFolder.create()) {
            ImportRequest request = request(options, from, scratch.path());
            options.compute("fpc.from", (name, value) -> Files.isDirectory(from) ? null : FileTrees.name(from));
            report(Importer.run(request, context, options), request);
        }
    }

    /** Whether an option of the last import no longer holds. */
    private boolean isOutdated(String name) {
        boolean otherPlace = given.containsKey("fpc.git") || given.containsKey("fpc.url");
        return switch (name) {
            case "groupId" -> false;
            case "fpc.git", "fpc.url", "fpc.ref" -> otherPlace;
            case "fpc.runFpmake" -> overwrite || otherPlace;
            case "version" -> overwrite || otherPlace || given.containsKey("fpc.ref");
            default -> overwrite;
        };
    }

    private ImportRequest request(Map<String, String> options, Path from, Path scratch) throws IOException {
        Function<String, List<String>> list = name ->
                Configuration.given(List.of(options.getOrDefault(name, "").split(",", -1)));
        ImportRequest.Selection selection = new ImportRequest.Selection(
                list.apply("fpc.also"),
                list.apply("fpc.only"),
                list.apply("fpc.except"),
                Boolean.parseBoolean(options.get("fpc.library")),
                Boolean.parseBoolean(options.get("fpc.runFpmake")));
        Optional<String> version = Optional.ofNullable(options.get("version"));
        String git = options.get("fpc.git");
        String url = options.getOrDefault("fpc.url", git);
        if ((git != null && options.containsKey("fpc.url")) || (git == null && options.containsKey("fpc.ref"))) {
            throw new BuildException("Pass either -Dfpc.git, perhaps with -Dfpc.ref, or -Dfpc.url.");
        }
        if (url == null) {
            return new ImportRequest(from, overwrite, check, selection, version, Optional.empty());
        }
        if (given.containsKey("fpc.from")) {
            throw new BuildException(
                    "-Dfpc.from is for sources on this machine. Of fetched ones, choose the packages with -Dfpc.only.");
        }
        List<String> notes = new ArrayList<>();
        Fetcher fetcher = new Fetcher(
                engine.cache().map(UnitCache::upstream).orElse(scratch.resolve("~store")),
                maven.network(),
                log,
                notes::add);
        // A build runs in other folders.
        String place = url.contains(":")
                ? url
                : git == null
                        ? here.resolve(url).toUri().toString()
                        : here.resolve(url).normalize().toString();
        Fetcher.Found found = git == null
                ? fetcher.findArchive(place)
                : fetcher.findCommit(place, Optional.ofNullable(options.get("fpc.ref")));
        Path sources = scratch.resolve("upstream").resolve(nameIn(place));
        fetcher.unpack(found.pin(), sources);
        return new ImportRequest(
                sources,
                overwrite,
                check,
                selection,
                version,
                Optional.of(new ImportRequest.Fetched(found, here, notes)));
    }

    /** GitHub names an archive after its tag, and has the project's name before the word archive. */
    private static String nameIn(String url) {
        return ImportContext.artifactId(url.replaceFirst("/(-/)?(archive|releases)/.*", "")
                .replaceFirst("(?i)(/?\\.git|\\.zip|\\.tgz|\\.tar(\\.\\w+)?)?/*$", "")
                .replaceFirst(".*[/:\\\\]", ""));
    }

    private void report(Importer.Outcome outcome, ImportRequest request) {
        // The fetched sources are gone by the time that anybody reads this.
        UnaryOperator<String> plain =
                text -> request.fetched().isPresent() ? text.replace(request.root() + File.separator, "") : text;
        for (Path pom : outcome.poms()) {
            List<String> changes = outcome.changes().get(pom);
            log.info(changes == null ? "Wrote " + pom : changes.isEmpty() ? pom + " is up to date" : "Updated " + pom);
            Stream.ofNullable(changes).flatMap(List::stream).forEach(change -> log.info("  " + change));
        }
        outcome.changes().getOrDefault(outcome.poms().get(0), List.of()).stream()
                .flatMap(change -> REMOVED_MODULE.matcher(change).results())
                .map(module ->
                        outcome.poms().get(0).resolveSibling(module.group(1)).resolve("pom.xml"))
                .filter(pom -> !outcome.poms().contains(pom) && Files.exists(pom))
                .forEach(pom -> log.warn(pom + " is no longer built. Delete it when you have moved your edits."));
        if (!outcome.notes().isEmpty()) {
            log.info("Not carried over, or worth a look:");
        } else if (outcome.optional().isEmpty()
                && outcome.verdicts().stream()
                        .allMatch(verdict -> verdict.problem().isEmpty())) {
            log.info("Everything was carried over.");
        }
        outcome.notes().stream().map(plain).forEach(note -> log.warn("  " + note));
        for (Importer.Verdict verdict : outcome.verdicts()) {
            verdict.problem()
                    .map(plain)
                    .ifPresentOrElse(
                            problem -> (verdict.artifactId() + " " + problem)
                                    .lines()
                                    .forEach(log::warn),
                            () -> log.info(verdict.artifactId() + " builds"));
        }
        outcome.optional().forEach(id -> log.warn(id + " is built only with -Pwith-" + id));
        List<Importer.Verdict> built = outcome.verdicts().stream()
                .filter(verdict -> !outcome.optional().contains(verdict.artifactId()))
                .toList();
        boolean testsFail = built.stream().anyMatch(Importer.Verdict::hasBrokenTests);
        if (testsFail && request.fetched().isPresent()) {
            log.warn("Tests that do not build are turned off, with maven.test.skip in their module's POM");
        }
        String pom = FileTrees.relative(here, outcome.poms().get(0));
        String command = "mvn " + (pom.equals("pom.xml") ? "" : "-f \"" + pom + "\" ") + "install"
                + (testsFail && request.fetched().isEmpty() ? " -Dmaven.test.skip" : "");
        log.info(
                built.stream().allMatch(Importer.Verdict::usable)
                        ? "Next: " + command
                        : "It does not build here as it is. Mend what the warnings name.");
    }

    private ImportContext context(Map<String, String> options) throws IOException {
        String group = Optional.ofNullable(options.get("groupId"))
                .orElseThrow(() -> new BuildException("Pass the new POM's groupId, such as -DgroupId=com.example."));
        FpcCompiler compiler = maven.compiler(here);
        return new ImportContext(
                group,
                maven.pluginVersion(),
                new Toolset(compiler, compiler.host(), BuildMode.RELEASE, List.of()),
                engine,
                LazarusInstallation.find(lazarusDirectory.map(here::resolve)),
                repositories.apply(group),
                log);
    }
}
