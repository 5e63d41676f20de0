package dev.fpcmaven.engine.api;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compiled units on the compiler's own search path. Each is read at most once, and only if it is used. */
public final class InstalledUnits {
    /** Units that the compiler may add to any unit, without a {@code uses} clause. */
    public static final List<UnitName> IMPLICIT_IN_UNITS = names(
            "system objpas variants macpas iso7185 extpas uuchar fpintres fpextres objc objcbase blockrtl softfpu heaptrc");

    /** Units that it may add to a program or a shared library. */
    public static final List<UnitName> IMPLICIT_IN_BINARIES =
            names("cmem lineinfo lnfodwrf  si_prc si_c si_dll si_g si_c21 sysinit sysinitpas");

    private final Map<UnitName, Path> files = new HashMap<>();
    private final Map<UnitName, Path> sources = new HashMap<>();
    private final Map<UnitName, Optional<CompiledUnit>> units = new ConcurrentHashMap<>();
    private final Set<UnitName> prefetched = ConcurrentHashMap.newKeySet();
    private final Set<Path> foldersOfImplicitUnits = new HashSet<>();
    private final Set<UnitName> usedByImplicit = new HashSet<>();
    private final List<HashedFile> implicitFiles = new ArrayList<>();
    private final ContentHash implicitUnits;
    private final List<Path> folders;
    private final AtomicBoolean mentioned = new AtomicBoolean();
    private volatile boolean readable = true;
    private @Nullable Checksum everything;

    InstalledUnits(List<Path> folders) {
        this.folders = folders;
        for (Path folder : folders) {
            for (String name : FileTrees.readableNames(folder)) {
                if (!NativeText.isAscii(name)) {
                    continue;
                }
                if (name.regionMatches(true, name.length() - 4, ".ppu", 0, 4)) {
                    files.putIfAbsent(UnitName.ofFileName(name), folder.resolve(name));
                } else if (name.endsWith(".pas") || name.endsWith(".pp")) {
                    sources.putIfAbsent(UnitName.ofFileName(name), folder.resolve(name));
                }
            }
        }

        List<UnitName> roots = Stream.concat(IMPLICIT_IN_UNITS.stream(), IMPLICIT_IN_BINARIES.stream())
                .toList();
        for (List<UnitName> cycle : StronglyConnected.components(
                roots, name -> find(name).map(CompiledUnit::uses).orElse(List.of()))) {
            usedByImplicit.addAll(cycle);
            cycle.forEach(name -> find(name).ifPresent(unit -> implicitFiles.addAll(unit.files())));
        }
        implicitUnits = HashedFile.hashOf(implicitFiles);
        units.values().forEach(unit -> unit.ifPresent(found -> foldersOfImplicitUnits.add(found.folder())));
    }

    /** Whether the compiler may add a unit of this name to some source by itself. */
    public static boolean isImplicit(UnitName name) {
        return IMPLICIT_IN_UNITS.contains(name) || IMPLICIT_IN_BINARIES.contains(name);
    }

    public boolean isUsedByImplicit(UnitName name) {
        return usedByImplicit.contains(name);
    }

    public Optional<CompiledUnit> find(UnitName name) {
        Path file = files.get(name);
        return file == null ? Optional.empty() : units.computeIfAbsent(name, key -> Optional.of(read(file)));
    }

    /**
     * Begins to read a unit and all that it uses, for a scan that has just met it. One alone can take half a second.
     *
     * @param hashing whether their digests will be needed too
     */
    public void prefetch(UnitName name, boolean hashing) {
        if (has(name) && prefetched.add(name)) {
            // A failure is met again by whoever needs the unit.
            Future<?> unused = ForkJoinPool.commonPool()
                    .submit(() -> find(name).ifPresent(unit -> {
                        unit.uses().forEach(used -> prefetch(used, hashing));
                        if (hashing) {
                            unit.files().forEach(HashedFile::digest);
                        }
                    }));
        }
    }

    public boolean has(UnitName name) {
        return files.containsKey(name);
    }

    public Set<UnitName> names() {
        return Collections.unmodifiableSet(files.keySet());
    }

    /** A source on the path, which the compiler would compile if it had no compiled unit of that name. */
    public Optional<Path> sourceOf(UnitName name) {
        return Optional.ofNullable(sources.get(name));
    }

    /** Changes when a unit does that any source may use without saying so. */
    public ContentHash implicitUnits() {
        return implicitUnits;
    }

    public List<HashedFile> implicitFiles() {
        return implicitFiles;
    }

    public Set<Path> foldersOfImplicitUnits() {
        return foldersOfImplicitUnits;
    }

    /** Whether the build can read what their compiler writes. A development version may change that and keep its number. */
    public boolean areKnown(Toolset toolset) {
        return readable && KnownCompilers.isKnown(toolset.compiler().version());
    }

    /** True once in a run, for a message about their compiler. */
    public boolean isNewsToTheUser() {
        return !mentioned.getAndSet(true);
    }

    /** Changes when any of them does. It stands in for knowing which of them a unit uses. */
    public synchronized Checksum everything() {
        if (everything == null) {
            everything = CompiledUnit.checksumOfAllIn(folders);
        }
        return everything;
    }

    private CompiledUnit read(Path file) {
        Optional<CompiledUnit> unit = CompiledUnit.read(file, Origin.COMPILER, UnitSource.UNKNOWN);
        if (unit.isEmpty() && UnitName.ofFile(file).equals(IMPLICIT_IN_UNITS.get(0))) {
            readable = false;
        }
        return unit.orElseGet(() -> CompiledUnit.unread(file, Origin.COMPILER, UnitSource.UNKNOWN, List.of()));
    }

    private static List<UnitName> names(String text) {
        return Stream.of(text.split(" ", -1)).map(UnitName::of).toList();
    }
}
