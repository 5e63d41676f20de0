package dev.fpcmaven.upstream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the user's own git, so that their credentials and keys work. A repository is only ever bare, and so runs no hook or filter. */
public final class Git {
    private static final Pattern DESCRIBED = Pattern.compile("(.*)-(\\d+)-(g\\p{XDigit}+)");

    /** The first that is found counts. A digit inside a word, as in sdl2_2.3 or x86_64, belongs to the name. */
    private static final List<Pattern> VERSIONS = Stream.of(
                    "(?i)(?<![a-z\\d])[vr]?(\\d+[._]\\d[\\w.+-]*)", "(\\d+\\.\\d[\\w.+-]*)", "(?i)^[vr]?(\\d[\\w-]*)$")
            .map(Pattern::compile)
            .toList();

    private final Path repository;
    private final Optional<String> proxy;

    private Git(Path repository, Optional<String> proxy) {
        this.repository = repository;
        this.proxy = proxy;
    }

    /** An empty repository in a folder of our own. */
    static Git in(Path folder, Optional<String> proxy) throws IOException {
        Git git = new Git(Files.createDirectories(folder), proxy);
        git.require("A scratch repository could not be made", "init", "-q", "--bare", "--template=");
        // The files as they were committed, whatever the project's attributes and the user's settings say.
        FileTrees.writeAtomically(
                folder.resolve("info/attributes"),
                "* -export-ignore -export-subst -text -eol -ident -filter -working-tree-encoding\n".getBytes(UTF_8));
        return git;
    }

    /** The version of a checkout, if it is the top of one and comes after a release. */
    public static Optional<String> versionOfCheckout(Path folder) throws IOException {
        return Files.isDirectory(folder.resolve(".git"))
                        && Executables.find("git").isPresent()
                ? new Git(folder.resolve(".git"), Optional.empty()).describe("HEAD")
                : Optional.empty();
    }

    /** The numbers in a tag, and what follows them. */
    public static Optional<String> versionIn(String tag) {
        return VERSIONS.stream()
                .flatMap(pattern -> pattern.matcher(tag).results())
                .findFirst()
                .map(found -> found.group(1).replaceAll("[_+]", ".").replaceFirst("(?i)-SNAPSHOT$", ""));
    }

    /** Returns the commit that the tag names, unless there is no such tag. */
    Optional<String> fetchTag(String url, String tag) throws IOException {
        String name = "refs/tags/" + tag;
        if (require(unreachable(url), "ls-remote", "--", url, name)
                .lines()
                .noneMatch(line -> line.endsWith("\t" + name))) {
            return Optional.empty();
        }
        if (attempt("fetch", "-q", "--depth=1", "--", url, name + ":" + name).isEmpty()) {
            fetchAll(url);
        }
        return commitOf(name);
    }

    /** Not every server hands out a single commit. */
    void fetchCommit(String url, String commit) throws IOException {
        if (attempt("fetch", "-q", "--depth=1", "--", url, commit).isEmpty()) {
            fetchAll(url);
        }
    }

    /** Every branch and tag. The default branch becomes {@code HEAD}, if there is one. */
    void fetchAll(String url) throws IOException {
        require(
                unreachable(url),
                "fetch",
                "-q",
                "--update-head-ok",
                "--",
                url,
                "+refs/heads/*:refs/heads/*",
                "+refs/tags/*:refs/tags/*");
        if (attempt("fetch", "-q", "--", url, "HEAD").isPresent()) {
            require(unreachable(url), "update-ref", "--no-deref", "HEAD", "FETCH_HEAD");
        }
    }

    Optional<String> commitOf(String name) throws IOException {
        return attempt("rev-parse", "-q", "--verify", "--end-of-options", name + "^{commit}");
    }

    /** A release's own version, or the last one with the count of commits since and the commit's id, which sorts after it. */
    Optional<String> describe(String commit) throws IOException {
        Matcher found = DESCRIBED.matcher(attempt(
                        "describe",
                        "--tags",
                        "--long",
                        "--abbrev=8",
                        "--match=*[0-9][._][0-9]*",
                        "--match=[0-9]*",
                        "--match=[vrVR][0-9]*",
                        commit)
                .orElse(""));
        return found.matches()
                ? versionIn(found.group(1))
                        .map(release -> found.group(2).equals("0")
                                ? release
                                : release + "-" + found.group(2) + "-" + found.group(3))
                : Optional.empty();
    }

    /** The same ending for a history that has no release. */
    String distanceOf(String commit) throws IOException {
        return "-" + require("The commits could not be counted", "rev-list", "--count", commit) + "-g"
                + commit.substring(0, 8);
    }

    void archive(String commit, Path tar) throws IOException {
        require("The commit " + commit + " could not be read", "archive", "--format=tar", "--output=" + tar, commit);
    }

    private static String unreachable(String url) {
        return "The repository " + url + " could not be fetched";
    }

    private Optional<String> attempt(String... arguments) throws IOException {
        return Optional.of(run(arguments))
                .filter(outcome -> outcome.exitCode() == 0)
                .map(outcome -> outcome.output().strip());
    }

    private String require(String failure, String... arguments) throws IOException {
        ChildProcess.Outcome outcome = run(arguments);
        if (outcome.exitCode() != 0) {
            throw new BuildException(
                    failure + ". Git says:\n" + outcome.output().strip());
        }
        return outcome.output().strip();
    }

    private ChildProcess.Outcome run(String... arguments) throws IOException {
        ProcessBuilder git = new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Executables.require("git", "git").toString(),
                                "--git-dir=" + repository,
                                "-c",
                                "core.autocrlf=false"),
                        Stream.of(arguments))
                .toList());
        // Nobody would see a question, so the build would hang.
        git.environment().putIfAbsent("GIT_TERMINAL_PROMPT", "0");
        git.environment().keySet().removeAll(List.of("GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY"));
        proxy.ifPresent(url -> git.environment()
                .putAll(Map.of("http_proxy", url, "https_proxy", url, "no_proxy", "", "NO_PROXY", "")));
        return ChildProcess.run(git);
    }
}
