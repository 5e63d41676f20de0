package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A search path as the compiler has it: only the files directly in its folders count, and the first of a name wins,
 * unless a source beside a later one includes it. */
record PlainPath(List<Path> folders) {
    /**
     * A spec that finds the same files.
     *
     * @param unwanted files to pass over although they are on the path
     */
    ModuleSpec spec(Path root, Target target, Settings options, Predicate<Path> unwanted) throws IOException {
        Set<Path> skipped = new HashSet<>();
        Set<String> seen = new HashSet<>();
        List<String> excludes = new ArrayList<>();
        for (Path folder : folders) {
            for (String name : FileTrees.names(folder)) {
                Path file = folder.resolve(name);
                String plain = SourceTree.isPascal(name)
                        ? UnitName.ofFileName(name).lowerCase()
                        : name.toLowerCase(Locale.ROOT);
                if (!SourceTree.isPascal(name) && !name.endsWith(".inc") && Files.isDirectory(file)) {
                    skipped.add(file);
                } else if (unwanted.test(file) || (!seen.add(plain) && !isIncludedFromBeside(file))) {
                    excludes.add("./" + FileTrees.relative(root, file));
                }
            }
        }
        // As a rule for the target, so that a folder counts whatever it is called.
        Settings settings = Settings.builder()
                .sourceDirectories(folders)
                .excludes(excludes)
                .add(options)
                .build();
        return new ModuleSpec(root, Settings.NONE, List.of(new PlatformRule(target.toString(), settings)), skipped);
    }

    private static boolean isIncludedFromBeside(Path file) throws IOException {
        Path folder = FileTrees.parent(file);
        Pattern include = Pattern.compile("(?i)\\{\\$i(nclude)?\\s+" + Pattern.quote(FileTrees.name(file)));
        for (String name : SourceTree.isPascal(FileTrees.name(file)) ? List.<String>of() : FileTrees.names(folder)) {
            if ((SourceTree.isPascal(name) || name.endsWith(".inc"))
                    && include.matcher(Text.decode(Files.readAllBytes(folder.resolve(name))))
                            .find()) {
                return true;
            }
        }
        return false;
    }
}
