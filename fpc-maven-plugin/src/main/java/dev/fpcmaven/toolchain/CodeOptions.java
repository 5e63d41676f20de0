package dev.fpcmaven.toolchain;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The choices that hold for a module together with all of its dependencies. */
public record CodeOptions(
        BuildMode buildMode,
        Optional<Boolean> smartLink,
        Optional<Boolean> strip,
        boolean splitDebugSymbols,
        Optional<String> rtlDirectory,
        Optional<String> binutilsPrefix) {
    /** Those of a POM that sets none. */
    public static final CodeOptions USUAL = new CodeOptions(
            BuildMode.RELEASE, Optional.empty(), Optional.empty(), false, Optional.empty(), Optional.empty());

    private static final Map<String, String> CHECKS = new TreeMap<>(Map.of(
            "range", "-Cr", "overflow", "-Co", "io", "-Ci", "stack", "-Ct", "object", "-CR", "assertions", "-Sa"));

    /** The options for these run-time checks. */
    public static List<String> checks(List<String> names) {
        List<String> options = new ArrayList<>();
        for (String name : names) {
            String option = CHECKS.get(name.toLowerCase(Locale.ROOT));
            if (option == null && !name.equalsIgnoreCase("all")) {
                throw new BuildException("<checks> names '" + name + "'. The checks are "
                        + String.join(", ", CHECKS.keySet()) + ", or all.");
            }
            options.addAll(option == null ? CHECKS.values() : List.of(option));
        }
        return options;
    }

    /** A toolset for each target, or for the compiler's own if there is none. */
    public Toolset toolset(FpcCompiler compiler, Target target, Packaging packaging) {
        return new Toolset(compiler, target, buildMode, arguments(target, !target.equals(compiler.host()), packaging));
    }

    private List<String> arguments(Target target, boolean cross, Packaging packaging) {
        List<String> arguments = new ArrayList<>();
        if (cross) {
            rtlDirectory
                    .map(folder -> folder.replace("{target}", target.toString()))
                    .ifPresent(folder -> arguments.addAll(List.of("-Fu" + folder, "-Fu" + folder + "/*")));
            binutilsPrefix.ifPresent(
                    prefix -> arguments.addAll(binutils(prefix.replace("{target}", target.toString()))));
        }
        if (packaging == Packaging.SHARED_LIBRARY && target.isUnix()) {
            arguments.add("-Cg");
        }
        smartLink.ifPresent(smart -> arguments.addAll(smart ? List.of("-CX", "-XX") : List.of("-CX-", "-XS")));
        if (splitDebugSymbols) {
            arguments.addAll(List.of("-gw2", "-Xs-"));
        } else {
            strip.or(() -> Optional.of(true).filter(byDefault -> buildMode == BuildMode.RELEASE))
                    .ifPresent(stripped -> arguments.add(stripped ? "-Xs" : "-Xs-"));
            // The compiler strips nothing while it writes debug information.
            if (strip.orElse(false) && buildMode == BuildMode.DEBUG) {
                arguments.add("-g-");
            }
        }
        return arguments;
    }

    /** The compiler takes the folder and the start of the names apart. */
    private static List<String> binutils(String prefix) {
        int name = Math.max(prefix.lastIndexOf('/'), prefix.lastIndexOf('\\')) + 1;
        return name == 0
                ? List.of("-XP" + prefix)
                : List.of("-FD" + Path.of(prefix.substring(0, name)).toAbsolutePath(), "-XP" + prefix.substring(name));
    }
}
