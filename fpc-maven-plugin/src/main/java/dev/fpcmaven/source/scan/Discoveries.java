package dev.fpcmaven.source.scan;

import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the compiler has asked for that the scan did not foresee. The compiler has the last word: the next scan takes each
 * of these as something that the file may name.
 *
 * @param avoided units that may not compile. One that is only possibly used waits until the compiler asks for it
 */
public record Discoveries(Set<Discovery> all, Set<UnitName> avoided) {
    public static final Discoveries NONE = new Discoveries(Set.of());

    public Discoveries(Set<Discovery> all) {
        this(all, Set.of());
    }

    /** Units or includes that a source's main file is taken to ask for. */
    public static Discoveries of(ScannedSource asker, boolean units, List<String> names) {
        SourceFile main = asker.texts().get(0);
        return new Discoveries(names.stream()
                .map(name -> new Discovery(main.path(), main.checksum(), units, name))
                .collect(Collectors.toUnmodifiableSet()));
    }

    /**
     * One thing that a file asks for.
     *
     * @param content what the file held then. Once it is edited, the discovery no longer counts
     * @param name an include as it is written, or a unit
     */
    public record Discovery(Path file, Checksum content, boolean isUnit, String name) {}

    public Discoveries plus(Discoveries more) {
        return new Discoveries(union(all, more.all), union(avoided, more.avoided));
    }

    /** Also forgets that the compiler asked for these units. The condition may be in another file, and have changed. */
    public Discoveries avoiding(Set<UnitName> units) {
        return new Discoveries(
                all.stream()
                        .filter(found -> !(found.isUnit() && units.contains(UnitName.of(found.name()))))
                        .collect(Collectors.toUnmodifiableSet()),
                union(avoided, units));
    }

    /** Without those of files that have been edited since. */
    public Discoveries current() {
        return new Discoveries(
                all.stream()
                        .filter(found -> Checksum.ofFile(found.file()).equals(found.content()))
                        .collect(Collectors.toUnmodifiableSet()),
                avoided);
    }

    List<String> namesIn(Path file, boolean units) {
        return all.isEmpty()
                ? List.of()
                : all.stream()
                        .filter(found -> found.isUnit() == units && found.file().equals(file))
                        .map(Discovery::name)
                        .sorted()
                        .distinct()
                        .toList();
    }

    public void write(SealedFile.Writer out) {
        out.list(
                        all,
                        found -> out.text(found.file())
                                .checksum(found.content())
                                .flag(found.isUnit())
                                .text(found.name()))
                .list(avoided, out::text);
    }

    public static Discoveries read(SealedFile.Reader in) {
        return new Discoveries(
                Set.copyOf(in.list(() -> new Discovery(Path.of(in.text()), in.checksum(), in.flag(), in.text()))),
                Set.copyOf(in.list(() -> UnitName.of(in.text()))));
    }

    private static <T> Set<T> union(Set<T> some, Set<T> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
    }
}
