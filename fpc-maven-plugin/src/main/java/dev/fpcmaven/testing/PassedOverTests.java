package dev.fpcmaven.testing;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import dev.fpcmaven.testing.build.TestSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds tests that are among the sources and are not run, so that a green build does not seem to speak for them. */
public record PassedOverTests(Path root, TestSources sources, BuildLog log) {
    private static final Pattern HAS_TESTS =
            Pattern.compile("(?i)\\bclass\\s*\\(\\s*(\\w+\\.)?T\\w*TestCase\\b|\\bRegisterTests?\\s*\\(");
    private static final Pattern IS_PROGRAM = Pattern.compile("(?im)^\\s*(program|library)\\s+[\\w.]+");
    private static final Pattern IS_UNIT = Pattern.compile("(?i)\\bimplementation\\b");
    private static final Pattern IS_RUNNER = Pattern.compile("(?i)\\b\\w*TestRunner\\b");

    /** Names that can only mean a platform. Tests in their folders are for another build. */
    private static final Pattern PLAINLY_A_PLATFORM =
            Pattern.compile("(?i)win(dows|32|64|ce)?|unix|linux|darwin|\\w*bsd|x86_64|i386|aarch64|\\w+-\\w+");

    /** Names each file once. Files that the POM leaves out are the user's choice, and are not named. */
    public void report(Target target) throws IOException {
        Settings settings = sources.settings();
        Path usual = root.resolve("src/test");

        SourceTree tree = SourceTree.of(new ModuleSpec(root, settings), target);
        Set<String> running = tree.pascalFiles().stream()
                .map(file -> lowerCaseName(file.path()))
                .collect(Collectors.toSet());
        for (TreeFile file : tree.files()) {
            if (file.excluded() || !SourceTree.isPascal(FileTrees.name(file.path()))) {
                continue;
            }
            if (file.isFor(target)) {
                reportProgram(file.path());
            } else if (!running.contains(lowerCaseName(file.path())) && SourceText.mentions(file.path(), HAS_TESTS)) {
                reportPlatform(file.path(), target);
            }
        }

        Set<Path> seen = tree.files().stream().map(TreeFile::path).collect(Collectors.toSet());
        List<Path> folders = new ArrayList<>(settings.sourceDirectories());
        if (folders.contains(usual.resolve("pascal"))) {
            folders.add(usual);
        }
        for (Path folder : folders) {
            for (Path file : FileTrees.files(
                    folder,
                    inner -> !SourceTree.isOfOtherTools(inner)
                            && !inner.equals(usual.resolve("resources"))
                            && Files.isReadable(inner))) {
                // An editor's backup has the name of a test that runs.
                if (SourceTree.isPascal(FileTrees.name(file))
                        && seen.add(file)
                        && !running.contains(lowerCaseName(file))
                        && SourceText.mentions(file, HAS_TESTS)) {
                    log.warn(
                            file
                                    + " has tests that are not run, because its folder is not searched. Move it, or add its folder to <testSourceDirectories>.");
                }
            }
        }
    }

    private void reportProgram(Path file) throws IOException {
        boolean chosen = sources.programs().stream()
                .anyMatch(name ->
                        UnitName.ofFileName(name.replaceAll(".*[/\\\\]", "")).equals(UnitName.ofFile(file))
                                || UnitName.of(name).equals(UnitName.ofFile(file)));
        if (chosen || SourceText.mentions(file, IS_UNIT)) {
            return;
        }
        // A program that only runs the test units is replaced by the generated one, and nothing is lost.
        if (SourceText.mentions(file, HAS_TESTS)
                || (SourceText.mentions(file, IS_PROGRAM) && !SourceText.mentions(file, IS_RUNNER))) {
            log.warn(
                    file
                            + " is a program, and is not run. Move its tests into a unit, name it in <testProgram>, or add it to <testExcludes>.");
        }
    }

    private void reportPlatform(Path file, Target target) {
        String message =
                file + " has tests that are not run: its folder is named after another platform than " + target;
        if (Stream.of(FileTrees.relative(root, file).split("/", -1))
                .anyMatch(PLAINLY_A_PLATFORM
                        .asMatchPredicate()
                        .and(name -> PlatformName.ofFolder(name).isPresent()))) {
            log.info(message);
        } else {
            log.warn(message + ". Rename the folder if that is not meant.");
        }
    }

    private static String lowerCaseName(Path file) {
        return FileTrees.name(file).toLowerCase(Locale.ROOT);
    }
}
