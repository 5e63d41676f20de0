package dev.fpcmaven.dependency.library;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import java.util.List;
import java.util.stream.Stream;

/** Says which platforms a dependency is published for, when the one that is needed is not among them. */
public final class Platforms {
    public static final List<Target> COMMON = Stream.of(
                    "x86_64-linux", "x86_64-win64", "i386-win32", "aarch64-linux", "aarch64-darwin", "x86_64-darwin")
            .map(Target::parse)
            .toList();

    private Platforms() {}

    /** The error for a zip that is needed and is not there. */
    public static BuildException absence(
            Dependency.Packed packed, String classifier, String lack, List<String> likely) {
        return new BuildException(packed.attachments()
                .explainAbsence(classifier)
                .orElseGet(() -> packed.describe() + " " + lack + " for " + classifier + ", which this build needs. "
                        + describeExisting(packed, likely)));
    }

    private static String describeExisting(Dependency.Packed packed, List<String> likely) {
        List<String> existing = packed.attachments().existing(likely);
        return (existing.isEmpty()
                        ? "None was found for another common platform either."
                        : "It has: " + String.join(", ", existing) + ".")
                + "\nAsk its publisher to add yours with fpc:deploy-platform. If that has just been done, run Maven online with -U.";
    }
}
