package dev.fpcmaven.engine.suite;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A test that plain {@code fpc} has passed, in a folder of its own.
 *
 * @param files the names of those in {@code src}
 * @param unused those of them that are Pascal, and that the compiler made nothing of
 * @param result what its program gave, if it has one that runs
 */
record PlainRun(
        SuiteCase test, Path folder, List<String> files, List<String> unused, Optional<ChildProcess.Outcome> result) {
    /** Empty if {@code fpc} does not pass it here. */
    static Optional<PlainRun> of(SuiteCase test, Map<String, Path> files, Path folder) throws IOException {
        for (Map.Entry<String, Path> file : files.entrySet()) {
            copy(file.getValue(), folder.resolve("src").resolve(file.getKey()));
        }
        Path out = Files.createDirectory(folder.resolve("out"));
        List<String> command = new ArrayList<>(
                List.of("timeout", "120", TestModule.COMPILER.executable().toString(), "-FEout"));
        command.addAll(test.options());
        command.add("src/" + FileTrees.name(test.file()));
        boolean compiled = ChildProcess.run(command, folder).exitCode() == 0;
        Set<String> made = FileTrees.names(out).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        List<String> unused = files.keySet().stream()
                .filter(name -> name.matches(".*\\.(pp|pas)") && !name.equals(FileTrees.name(test.file())))
                .filter(name -> !made.contains(UnitName.ofFileName(name).lowerCase() + ".ppu"))
                .toList();
        PlainRun built = new PlainRun(test, folder, List.copyOf(files.keySet()), unused, Optional.empty());
        if (compiled == test.mustNotCompile()) {
            return Optional.empty();
        }
        if (!compiled || !test.runs() || !Files.exists(out.resolve(test.stem()))) {
            return Optional.of(built);
        }
        ChildProcess.Outcome result = built.run(out);
        return result.exitCode() == test.exitCode()
                ? Optional.of(new PlainRun(test, folder, built.files(), unused, Optional.of(result)))
                : Optional.empty();
    }

    static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(FileTrees.parent(to));
        Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
    }

    /** How the program in another folder behaves otherwise. Output that changes from run to run is not compared. */
    Optional<String> differenceOf(Path binaries) throws IOException {
        if (result.isEmpty()) {
            return Optional.empty();
        }
        if (!Files.exists(binaries.resolve(test.stem()))) {
            return Optional.of("no program was linked");
        }
        ChildProcess.Outcome other = run(binaries);
        for (int again = 0; other.exitCode() == test.exitCode() && again < 3; again++) {
            if (other.equals(result.get()) || !run(folder.resolve("out")).equals(result.get())) {
                return Optional.empty();
            }
            other = run(binaries);
        }
        return Optional.of("fpc gives " + result.get() + ", and the engine " + other);
    }

    /** Always from the same path, and with addresses taken out. */
    private ChildProcess.Outcome run(Path binaries) throws IOException {
        Path place = folder.resolve("run");
        FileTrees.delete(place);
        for (String name : files) {
            copy(folder.resolve("src").resolve(name), place.resolve(name));
        }
        copy(binaries.resolve(test.stem()), place.resolve(test.stem()));
        ChildProcess.Outcome outcome = ChildProcess.run(List.of("timeout", "-k", "5", "60", "./" + test.stem()), place);
        return new ChildProcess.Outcome(outcome.exitCode(), outcome.output().replaceAll("\\p{XDigit}{16}", "?"));
    }
}
