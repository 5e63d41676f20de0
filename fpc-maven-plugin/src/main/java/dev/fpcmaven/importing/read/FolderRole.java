package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a folder's name says of the projects in it. */
public enum FolderRole {
    DEMOS(
            "(.*[-_. ])?(example|demo|sample|tutorial|benchmark|template|playground|sandbox|showcase)s?([-_. \\d].*)?|ex|bench|(?-i:.*[a-z](Example|Demo|Sample)s?)"),
    TOOLS("tools?|dev|utils|utilities|contrib|scripts"),
    TESTS("(.*[-_. ])?(unit-?)?test(s|ing|suite|cases)?|(?-i:.*[a-z]Tests?)");

    private final Pattern name;

    FolderRole(String name) {
        this.name = Pattern.compile(name, Pattern.CASE_INSENSITIVE);
    }

    /** The outermost folder of this role that is above a file and below the root. */
    public Optional<Path> above(Path file, Path root) {
        Optional<Path> found = Optional.empty();
        for (Path folder = FileTrees.parent(file);
                folder.startsWith(root) && !folder.equals(root);
                folder = FileTrees.parent(folder)) {
            found = name.matcher(FileTrees.name(folder)).matches() ? Optional.of(folder) : found;
        }
        return found;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
