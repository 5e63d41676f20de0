package dev.fpcmaven.source.tree;

import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A file in a source or include folder.
 *
 * @param platforms what the folders above it are named after
 * @param compiled whether it is in a source folder, and not only in an include folder
 */
public record TreeFile(Path path, List<PlatformName> platforms, boolean compiled, boolean excluded) {
    public boolean isFor(Target target) {
        for (PlatformName platform : platforms) {
            if (!platform.matches(target)) {
                return false;
            }
        }
        return true;
    }

    /** Of files of one name, those that no other is more specific than. More than one is a tie. */
    public static List<Path> mostSpecific(Collection<TreeFile> rivals) {
        Set<List<Integer>> ranks = rivals.stream().map(TreeFile::rank).collect(Collectors.toSet());
        return rivals.stream()
                .filter(file -> ranks.stream().noneMatch(other -> beats(other, file.rank())))
                .map(TreeFile::path)
                .toList();
    }

    /** How closely the folders pin down the system, and whether they pin down the processor. */
    private List<Integer> rank() {
        return List.of(
                platforms.stream().mapToInt(PlatformName::osPrecision).max().orElse(0),
                platforms.stream().allMatch(platform -> platform.cpu().isEmpty()) ? 0 : 1);
    }

    private static boolean beats(List<Integer> one, List<Integer> other) {
        return !one.equals(other) && one.get(0) >= other.get(0) && one.get(1) >= other.get(1);
    }
}
