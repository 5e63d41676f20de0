package dev.fpcmaven.compiler;

import dev.fpcmaven.io.NativeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The paths in options that the build passes on. The compiler runs in a scratch folder, and they must still start from
 * the module's.
 */
public final class OptionPaths {
    private static final Pattern OF_COMPILER = Pattern.compile("(-F[DfMmprWw]|-X[Rr]|-e|-F[CR](?=.*/))(.+)");

    /** A word for the linker, which may be a path or end in one. */
    private static final Pattern OF_LINKER = Pattern.compile("(-[LT]|--?[\\w-]+=|@|(?!-))(.+)");

    /** What follows these is a name, or a path on the machine that the program will run on. */
    private static final Pattern TAKES_NO_FILE =
            Pattern.compile("--?(rpath|R|soname|h|l|e|u|z|m|y|dynamic-linker|init|fini|wrap)=?");

    private OptionPaths() {}

    /** The options, with each relative path replaced by what {@code place} makes of it. */
    public static List<String> relocate(List<String> options, Path root, UnaryOperator<String> place) {
        List<String> relocated = new ArrayList<>();
        String previous = "";
        for (String option : options) {
            Matcher own = OF_COMPILER.matcher(option);
            if (option.startsWith("-k")) {
                List<String> words = new ArrayList<>();
                for (String word : option.substring(2).split(" ", -1)) {
                    Matcher path = OF_LINKER.matcher(word);
                    boolean isFile = path.matches()
                            && !TAKES_NO_FILE.matcher(previous).matches()
                            && !TAKES_NO_FILE.matcher(path.group(1)).matches()
                            && isRelative(path.group(2))
                            && Files.exists(root.resolve(path.group(2)));
                    words.add(isFile ? path.group(1) + place.apply(path.group(2)) : word);
                    previous = word;
                }
                relocated.add("-k" + String.join(" ", words));
            } else {
                relocated.add(
                        own.matches() && isRelative(own.group(2)) ? own.group(1) + place.apply(own.group(2)) : option);
            }
        }
        return relocated;
    }

    /** The files and folders of the project that options name for reading. */
    public static List<Path> namedBy(List<String> options, Path root) {
        List<Path> named = new ArrayList<>();
        relocate(options.stream().filter(option -> !option.startsWith("-FW")).toList(), root, path -> {
            named.add(root.resolve(path).normalize());
            return path;
        });
        return named;
    }

    /**
     * The options as words that Java can pass in this locale. One that it would garble goes into a file, which the compiler
     * reads in its place.
     */
    public static List<String> passable(List<String> options, Path folder) throws IOException {
        List<String> words = new ArrayList<>();
        for (String option : options) {
            String file = "fpc-maven-option" + words.size() + ".cfg";
            if (!NativeText.canPass(option)) {
                Files.writeString(folder.resolve(file), option + "\n");
            }
            words.add(NativeText.canPass(option) ? option : "@" + file);
        }
        return words;
    }

    private static boolean isRelative(String path) {
        return !path.matches("([/\\\\$~]|\\w:).*|.*[*?<>|\"].*");
    }
}
