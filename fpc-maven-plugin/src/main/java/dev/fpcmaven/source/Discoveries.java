package dev.fpcmaven.source;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.SealedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the compiler has asked for that the scan did not foresee. The compiler has the last word: the next scan takes each
 * of these as something that the file may name.
 */
public record Discoveries(Set<Discovery> all) {
    public static final Discoveries NONE = new Discoveries(Set.of());

    /**
     * One thing that a file asks for.
     *
     * @param content what the file held then. Once it is edited, the discovery no longer counts
     * @param name an include as it is written, or a unit
     */
    public record Discovery(Path file, Checksum content, boolean isUnit, String name) {}

    public Discoveries plus(Discoveries more) {
        return new Discoveries(Stream.concat(all.stream(), more.all.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /** Without those of files that have been edited since. */
    public Discoveries current() {
        return new Discoveries(all.stream()
                .filter(found -> Checksum.ofFile(found.file()).equals(found.content()))
                .collect(Collectors.toUnmodifiableSet()));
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
                        .text(found.name()));
    }

    public static Discoveries read(SealedFile.Reader in) {
        return new Discoveries(
                Set.copyOf(in.list(() -> new Discovery(Path.of(in.text()), in.checksum(), in.flag(), in.text()))));
    }
}
