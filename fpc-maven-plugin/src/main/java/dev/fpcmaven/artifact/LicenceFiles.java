package dev.fpcmaven.artifact;

import dev.fpcmaven.io.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The licence and notice files in a folder. */
public final class LicenceFiles {
    private static final Pattern NAME = Pattern.compile("(?i)(.*[-_. ])?((un)?licen[cs]e|copying|notice)([-_. ].*)?");
    private static final Pattern OF_CODE =
            Pattern.compile("(?i).*\\.(pas|pp|p|inc|lfm|lpr|dpr|dfm|res|xml|json|png|sh|py)");

    private LicenceFiles() {}

    public static List<Path> in(Path folder) {
        return FileTrees.names(folder).stream()
                .filter(name ->
                        NAME.matcher(name).matches() && !OF_CODE.matcher(name).matches())
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .toList();
    }
}
