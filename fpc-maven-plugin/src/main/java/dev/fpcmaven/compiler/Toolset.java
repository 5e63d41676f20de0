package dev.fpcmaven.compiler;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a module and all of its dependencies are compiled with.
 *
 * @param sharedArguments options that must be the same for all of them, such as where the target's RTL is
 */
public record Toolset(
        FpcCompiler compiler, Target target, BuildMode buildMode, List<String> sharedArguments, Supplement supplement) {
    /** With nothing but the installation. */
    public Toolset(FpcCompiler compiler, Target target, BuildMode buildMode, List<String> sharedArguments) {
        this(compiler, target, buildMode, sharedArguments, Supplement.NONE);
    }

    public Toolset with(Supplement other) {
        return new Toolset(compiler, target, buildMode, sharedArguments, other);
    }

    /** The same installation as it is, for programs that the build itself runs. */
    public Toolset forHost() {
        return new Toolset(compiler, compiler.host(), BuildMode.RELEASE, List.of());
    }

    /** The program to run. */
    public Path executable() {
        return supplement.compiler().orElse(compiler.executable());
    }

    /** The options that say where its own files are. They differ between machines, and change no code. */
    public List<String> locations() {
        return Stream.concat(
                        supplement.runtimeLibrary().stream().map(folder -> "-Fu" + folder),
                        compiler.locations().stream())
                .toList();
    }

    public Toolset with(BuildMode mode) {
        return new Toolset(compiler, target, mode, sharedArguments, supplement);
    }

    public Toolset plus(List<String> arguments) {
        return new Toolset(
                compiler,
                target,
                buildMode,
                Stream.concat(sharedArguments.stream(), arguments.stream()).toList(),
                supplement);
    }

    /** Whether the shared options ask for other code than the build mode alone gives. */
    public boolean altersCode() {
        return sharedArguments.stream().anyMatch(argument -> !argument.matches("-(Fu|FD|XP|Xs).*"));
    }

    public boolean isCross() {
        return !target.equals(compiler.host());
    }

    /** The value of one of the shared options, such as {@code -XP}. */
    public Optional<String> option(String name) {
        return sharedArguments.stream()
                .filter(argument -> argument.startsWith(name))
                .map(argument -> argument.substring(name.length()))
                .findFirst();
    }

    /** Where the binutils are looked for before the PATH. */
    public Path toolFolder() {
        return option("-FD").map(Path::of).orElse(FileTrees.parent(compiler.executable()));
    }

    /** The options for the target and the build mode. */
    public List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        if (!target.cpu().equals(compiler.host().cpu())) {
            arguments.add("-P" + target.cpu());
        }
        if (isCross()) {
            arguments.add("-T" + target.os());
        }
        arguments.addAll(buildMode.arguments());
        arguments.addAll(sharedArguments);
        return arguments;
    }
}
