package dev.fpcmaven.compiler;

import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a module and all of its dependencies are compiled with.
 *
 * @param sharedArguments options that must be the same for all of them, such as where the target's RTL is
 */
public record Toolset(FpcCompiler compiler, Target target, BuildMode buildMode, List<String> sharedArguments) {
    public Toolset with(BuildMode mode) {
        return new Toolset(compiler, target, mode, sharedArguments);
    }

    public Toolset plus(List<String> arguments) {
        return new Toolset(
                compiler,
                target,
                buildMode,
                Stream.concat(sharedArguments.stream(), arguments.stream()).toList());
    }

    /** Whether the shared options ask for other code than the build mode alone gives. */
    public boolean altersCode() {
        return sharedArguments.stream().anyMatch(argument -> !argument.matches("-(Fu|FD|XP|Xs).*"));
    }

    public boolean isCross() {
        return !target.equals(compiler.host());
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
