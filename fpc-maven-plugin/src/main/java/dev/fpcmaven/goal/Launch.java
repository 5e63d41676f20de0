package dev.fpcmaven.goal;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** A program to run with the user's own standard input and output. */
public record Launch(Path program, List<String> command, Path directory) {
    /**
     * Chooses the program.
     *
     * @param name its name, which may be left out if there is only one
     * @param runner the command that runs a program of another target, or nothing
     */
    public static Launch of(
            Collection<Path> programs,
            Optional<String> name,
            List<String> runner,
            List<String> arguments,
            Path directory) {
        List<String> names = programs.stream().map(Launch::nameOf).sorted().toList();
        List<Path> chosen = programs.stream()
                .filter(program -> name.isEmpty() || isNamed(program, name.get()))
                .toList();
        if (chosen.size() != 1) {
            throw new BuildException(
                    name.map(given -> "There is no program " + given).orElse("There are several programs")
                            + ". Choose one with -Dfpc.program: " + String.join(", ", names) + ".");
        }
        if (!Files.isDirectory(directory)) {
            throw new BuildException("<workingDirectory> names " + directory + ", which is not a folder.");
        }
        List<String> command = new ArrayList<>(runner);
        command.add(chosen.get(0).toString());
        command.addAll(arguments);
        return new Launch(chosen.get(0), command, directory);
    }

    public static boolean isNamed(Path program, String name) {
        return nameOf(program).equalsIgnoreCase(name) || FileTrees.name(program).equalsIgnoreCase(name);
    }

    /** Runs it to its end, and fails unless it succeeds. */
    public void run() throws IOException {
        try (ChildProcess child = ChildProcess.start(
                new ProcessBuilder(command).directory(directory.toFile()).inheritIO())) {
            int exitCode = child.waitFor();
            if (exitCode != 0) {
                throw new BuildException("The program " + nameOf(program) + " ended with exit code " + exitCode + ".");
            }
        }
    }

    private static String nameOf(Path program) {
        return FileTrees.name(program).replaceFirst("\\.exe$", "");
    }
}
