package dev.fpcmaven.artifact;

import dev.fpcmaven.compiler.options.MacOptions;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Settings;
import java.util.regex.Pattern;

/** The options that a published library may ask for: those that shape code, and can neither run nor name a file. */
public final class AllowedOptions {
    private static final Pattern ALLOWED = Pattern.compile(String.join(
            "|",
            "-S(?:[2acdghijkmostvxy][-+]?)++",
            "-Se\\d*[wnh]*|-SI(?i:com|corba)",
            "-M\\w+[-+]?",
            "-u\\w+",
            "-O[-1234sgG]+|-O[op]\\w+|-Oa\\w+=\\d+",
            "-C(?:[3EgiOoRrtX][-+]?)++",
            "-C[acfFhps]\\w+|-CP\\w+=\\w+",
            "-g-?|-g(?:[chlptv][-+]?|w[234]?)++|-go\\w+",
            "-v(?:[0ehilnqw]-?)++|-vm-?\\d++(?:,\\d++)*+",
            "-R(?i:att|intel|default)",
            "-Fc\\w[\\w-]*",
            "-FN[\\w.;]+",
            "-Un",
            "-X[sX]-?",
            "-W[CG]-?",
            "-l-?"));

    private AllowedOptions() {}

    public static boolean allows(String option) {
        return option.length() <= 1000 && (ALLOWED.matcher(option).matches() || MacOptions.isOne(option));
    }

    static void require(Settings settings) {
        for (String option : settings.compilerArgs()) {
            if (!allows(option)) {
                throw new BuildException("The option '" + option + "' is not among those that a published library may"
                        + " pass to the compiler: it could run a program, or reach outside the library.");
            }
        }
    }
}
