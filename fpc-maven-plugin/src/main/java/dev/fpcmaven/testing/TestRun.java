package dev.fpcmaven.testing;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.testing.build.TestBuild;
import dev.fpcmaven.testing.build.TestProgram;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.build.TestedModule;
import dev.fpcmaven.testing.coverage.Callgrind;
import dev.fpcmaven.testing.coverage.Coverage;
import dev.fpcmaven.testing.coverage.CoverageReport;
import dev.fpcmaven.testing.report.ConsoleReport;
import dev.fpcmaven.testing.report.SurefireReports;
import dev.fpcmaven.testing.report.Tally;
import dev.fpcmaven.testing.report.TestResult;
import dev.fpcmaven.testing.run.FpcUnitRun;
import dev.fpcmaven.testing.run.Launcher;
import dev.fpcmaven.testing.run.ProgramRun;
import dev.fpcmaven.testing.run.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A module's tests for one target, from their sources to their reports. */
public record TestRun(TestedModule module, TestSources sources, RunOptions options, TestFolders folders, BuildLog log) {
    private static final int DEEPEST_ON_WINDOWS = 180;

    /**
     * What came of the tests.
     *
     * @param shortfall how coverage fell below its minimum, if it did
     */
    public record Verdict(Tally tally, Optional<String> shortfall) {}

    /** Builds the tests without running them. */
    public void compile() throws IOException {
        new TestBuild(module, sources, options, folders.programs(), log).build();
    }

    public Verdict run() throws IOException {
        folders.clearReports();
        if (options.workingDirectory().startsWith(folders.buildDirectory())) {
            Files.createDirectories(options.workingDirectory());
        } else if (!Files.isDirectory(options.workingDirectory())) {
            throw new BuildException(
                    "<workingDirectory> names " + options.workingDirectory() + ", which is not a folder.");
        }
        if (isTooDeep()) {
            try (ScratchFolder scratch = ScratchFolder.create()) {
                return runIn(scratch.path().resolve("processes"));
            }
        }
        return runIn(folders.work().resolve("processes"));
    }

    /** Windows starts no program from a path of more than 260 characters, and a Pascal program opens no file there. */
    private boolean isTooDeep() {
        return Host.isWindows() && folders.work().toString().length() > DEEPEST_ON_WINDOWS;
    }

    private Verdict runIn(Path scratch) throws IOException {
        FileTrees.delete(scratch);
        try {
            Optional<Callgrind> callgrind = options.coverage().isPresent()
                    ? Optional.of(Callgrind.writingTo(scratch.resolve("counts")))
                    : Optional.empty();
            TestProgram program = new TestBuild(module, sources, options, folders.programs(), log).build();
            ConsoleReport console = new ConsoleReport(log);
            List<TestResult> results = execute(program, scratch, callgrind, console);
            if (results.isEmpty()) {
                return new Verdict(Tally.of(results), Optional.empty());
            }
            new SurefireReports(folders.reports(), folders.variant()).write(results, scratch);
            console.summarize(results);
            return new Verdict(
                    Tally.of(results), callgrind.isPresent() ? measure(program, callgrind.get()) : Optional.empty());
        } finally {
            FileTrees.discard(scratch);
        }
    }

    private List<TestResult> execute(
            TestProgram program, Path scratch, Optional<Callgrind> callgrind, ConsoleReport console)
            throws IOException {
        log.info("Testing on " + module.toolset().target());
        List<Path> roots = sources.settings().sourceDirectories();
        List<TestResult> results = new ArrayList<>();
        for (TestProgram.Executable executable : program.executables()) {
            Path binary = placed(executable.binary(), scratch.resolve("bin-" + FileTrees.name(executable.binary())));
            Path folder = scratch.resolve("program-" + FileTrees.name(binary));
            Launcher launcher = new Launcher(binary, options, folder, callgrind);
            if (sources.programs().isEmpty()) {
                Launcher lister = new Launcher(binary, options.quiet(), scratch.resolve("list"), Optional.empty());
                results.addAll(new FpcUnitRun(launcher, executable.lines(), options, console)
                        .run(lister, options.filter().knowing(program.testUnits(), roots), this::tellOfUnregistered));
            } else {
                UnitName name = UnitName.ofFile(executable.source());
                results.addAll(new ProgramRun(launcher, executable.lines(), options, console)
                        .run(
                                binary,
                                name.toString(),
                                options.filter().knowing(Map.of(name, executable.source()), roots)));
            }
        }
        return results;
    }

    private Path placed(Path program, Path scratch) throws IOException {
        if (options.programFolder().isPresent()) {
            return copyOf(
                    program,
                    new FolderMirror(
                                    module.spec().root(),
                                    options.programFolder().get())
                            .makeIn(scratch, Set.copyOf(FileTrees.names(FileTrees.parent(program)))));
        }
        return isTooDeep() ? copyOf(program, scratch) : program;
    }

    /** With all that lies beside it. */
    private static Path copyOf(Path program, Path folder) throws IOException {
        for (Map.Entry<String, Content> file :
                Content.ofFolder(FileTrees.parent(program), "").entrySet()) {
            Files.createDirectories(FileTrees.parent(folder.resolve(file.getKey())));
            file.getValue().copyTo(folder.resolve(file.getKey()));
        }
        Path copy = folder.resolve(FileTrees.name(program));
        copy.toFile().setExecutable(true);
        return copy;
    }

    private void tellOfUnregistered(String className) {
        if (sources.runUnregistered()) {
            log.info(className + " has tests and is never registered. It runs all the same.");
        } else {
            log.warn(className + " has tests and is never registered, so they do not run. Call RegisterTest for it.");
        }
    }

    private Optional<String> measure(TestProgram program, Callgrind callgrind) throws IOException {
        Coverage coverage = Coverage.of(
                program.underTest(),
                program.executables().stream()
                        .map(TestProgram.Executable::lines)
                        .toList(),
                callgrind);
        double minimum = options.coverage().orElseThrow();
        if (coverage.files().isEmpty()) {
            String nothing = "There is no coverage to measure: no unit of this module has code with line numbers.";
            log.warn(nothing);
            return Optional.of(nothing)
                    .filter(text -> minimum > 0 && !module.main().units().isEmpty());
        }
        CoverageReport report =
                new CoverageReport(folders.coverage(), module.spec().root(), module.name());
        report.publish(coverage, log);
        return report.shortfall(coverage, minimum);
    }
}
