package dev.fpcmaven.compiler.options;

import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.model.Host;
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

    private static final Pattern WRITES = Pattern.compile("--?(Map|o|output|out-implib|dependency-file)=?");

    private OptionPaths() {}

    /** The options, with each relative path replaced by what {@code place} makes of it. */
    public static List<String> relocate(List<String> options, Path root, UnaryOperator<String> place) {
        return relocate(options, root, place, false);
    }

    /** With {@code read}, it is the paths that the linker reads which count, wherever they are. */
    private static List<String> relocate(List<String> options, Path root, UnaryOperator<String> place, boolean read) {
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
                            && (read
                                    ? isPlain(path.group(2))
                                            && !WRITES.matcher(previous).matches()
                                            && !WRITES.matcher(path.group(1)).matches()
                                    : isRelative(path.group(2)))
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

    /** Whether any option has a path that starts from the module's folder. */
    public static boolean anyRelative(List<String> options, Path root) {
        return !relocate(options, root, path -> "/" + path).equals(options);
    }

    /** The files and folders that options name for linking: the project's, and any that the linker is given. */
    public static List<Path> namedBy(List<String> options, Path root) {
        List<Path> named = new ArrayList<>();
        relocate(
                options.stream().filter(option -> !option.startsWith("-FW")).toList(),
                root,
                path -> {
                    named.add(root.resolve(path).normalize());
                    return path;
                },
                true);
        return named;
    }

    /** Those that the compiler reads for every source: optimization feedback, messages and code page tables. */
    public static List<Path> readForEverySource(List<String> options, Path root) {
        return options.stream()
                .filter(option -> option.matches("-F[wrM].+") && isPlain(option.substring(3)))
                .map(option -> root.resolve(option.substring(3)).normalize())
                .toList();
    }

    /**
     * The options as words that Java can pass in this locale. One that it would garble goes into a file, which the compiler
     * reads in its place.
     */
    public static List<String> passable(List<String> options, Path folder) throws IOException {
        List<String> words = new ArrayList<>();
        for (String option : options) {
            String file = "fpc-maven-option" + words.size() + ".cfg";
            // A Pascal program on Windows cannot be given a double quote.
            boolean plain = NativeText.canPass(option) && !(Host.isWindows() && option.contains("\""));
            if (!plain) {
                FileWrites.write(folder.resolve(file), (option + "\n").getBytes(CodePages.OF_PATHS));
            }
            words.add(plain ? option : "@" + file);
        }
        return words;
    }

    private static boolean isRelative(String path) {
        return !path.matches("([/\\\\$~]|\\w:).*|.*[*?<>|\"].*");
    }

    private static boolean isPlain(String path) {
        return !path.matches("[$~].*|.*[*?<>|\"].*");
    }
}
