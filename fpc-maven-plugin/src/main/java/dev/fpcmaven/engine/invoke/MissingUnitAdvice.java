package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Spelling;
import dev.fpcmaven.model.SystemUnits;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Says why the compiler did not find a unit, and what to do about it. */
record MissingUnitAdvice(BuildContext context, SourceTree tree) {
    /** The cause, if the unit is known to be somewhere. */
    Optional<String> cause(UnitName name, Diagnostic diagnostic) {
        return passedOver(tree.named(name))
                .or(() -> otherSystem(name, diagnostic))
                .or(() -> context.upstream().explainMissing(name));
    }

    /** The nearest name among all units in sight, as a question. */
    String suggestion(UnitName name) {
        return Spelling.suggestion(
                        name.toString(),
                        Stream.of(
                                        tree.pascalFiles().stream().map(file -> UnitName.ofFile(file.path())),
                                        context.upstream().names().sorted(),
                                        context.installed().names().stream().sorted())
                                .flatMap(names -> names)
                                .map(UnitName::toString)
                                .toList())
                .strip();
    }

    /** For a unit that is nowhere. */
    List<String> general(UnitName name) {
        List<String> advice = new ArrayList<>(List.of("Unit " + name
                + " is not in this module's sources, in its dependencies or among the compiler's units for "
                + context.target()
                + ". Add the <dependency> that has it to pom.xml, or its folder to <sourceDirectories>."));
        Toolset toolset = context.toolset();
        if (toolset.isCross() && toolset.supplement().packages().isEmpty()) {
            advice.add("If it comes with Free Pascal, it is built once the compiler's sources are there: install them"
                    + Host.onDebian(" (on Debian and Ubuntu, fpc-source)")
                    + ", or name them with -Dfpc.compilerSources.");
        }
        return advice;
    }

    Optional<String> passedOver(List<TreeFile> files) {
        return files.stream()
                .filter(file -> file.excluded() || !file.isFor(context.target()) || !file.compiled())
                .findFirst()
                .map(file -> {
                    if (file.excluded()) {
                        return file.path() + " is left out by <excludes>.";
                    }
                    return file.isFor(context.target())
                            ? file.path() + " is in an include folder only. Add its folder to <sourceDirectories>."
                            : file.path() + " is in a folder named after another platform, so it does not count for "
                                    + context.target()
                                    + ". Put what needs it under an $IFDEF, or in such a folder too.";
                });
    }

    private Optional<String> otherSystem(UnitName name, Diagnostic diagnostic) {
        String system = SystemUnits.systemOf(name).orElse("");
        if (system.isEmpty() || PlatformName.of(system).orElseThrow().matches(context.target())) {
            return Optional.empty();
        }
        String user = diagnostic.position().map(at -> FileTrees.name(at.file())).orElse("the file");
        return Optional.of(
                "Unit " + name + " belongs to " + system + ", and the target is " + context.target() + ". Move "
                        + user + " into a folder named " + system + ", put the unit under {$IFDEF "
                        + system.toUpperCase(Locale.ROOT)
                        + "}, or leave the file out with <excludes><exclude>" + user + "</exclude></excludes>.");
    }
}
