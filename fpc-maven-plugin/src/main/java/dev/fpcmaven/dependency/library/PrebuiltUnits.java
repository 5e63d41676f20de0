package dev.fpcmaven.dependency.library;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units that a library has published for this compiler and target. */
final class PrebuiltUnits implements Library.Precompiled {
    private final Dependency.Packed packed;
    private final boolean closed;
    private final LibraryContext context;
    private final Path folder;
    private final UnitsIndex index;
    private final Map<UnitName, CompiledUnit> units = new TreeMap<>();

    private PrebuiltUnits(Dependency.Packed packed, boolean closed, LibraryContext context, Path zip)
            throws IOException {
        this.packed = packed;
        this.closed = closed;
        this.context = context;
        this.folder = context.folderOf(packed.origin()).resolve("prebuilt");
        Archive.unpack(zip, folder, packed.describe());
        this.index = UnitsIndex.read(folder, packed.describe());
        units.putAll(unitsIn(folder));
    }

    /** Empty if the library is to be compiled from source instead. */
    static Optional<PrebuiltUnits> of(
            Dependency.Packed packed, Descriptor descriptor, List<DependencyDefine> asked, LibraryContext context)
            throws IOException {
        if (!descriptor.distribution().hasUnits()) {
            return Optional.empty();
        }
        Toolset toolset = context.toolset();
        boolean closed = !descriptor.distribution().hasSources();
        if (!asked.isEmpty() && !closed) {
            context.log()
                    .info("Using the source of " + packed.coordinates() + ", as its prebuilt units cannot honour "
                            + asked);
            return Optional.empty();
        }
        for (DependencyDefine define : asked) {
            String problem = packed.describe() + " is published without source, so it cannot be built with "
                    + define.define() + " as <dependencyDefines> asks";
            if (define.artifact().isPresent()) {
                throw new BuildException(problem + ". Take that out, or ask the publisher for such a build.");
            }
            context.log().warn(problem);
        }
        String classifier =
                UnitsIndex.classifier(toolset.target(), toolset.compiler().version());
        Optional<Path> zip;
        try {
            zip = packed.attachments().zip(classifier);
        } catch (BuildException e) {
            if (closed) {
                throw e;
            }
            context.log()
                    .warn("Using the source of " + packed.coordinates()
                            + ", as its prebuilt units could not be fetched. " + e.getMessage());
            return Optional.empty();
        }
        if (zip.isEmpty() && closed) {
            throw Platforms.absence(
                    packed,
                    classifier,
                    "is published without source, and has no prebuilt units",
                    likelyClassifiers(toolset));
        }
        if (zip.isEmpty()) {
            return Optional.empty();
        }
        PrebuiltUnits units = new PrebuiltUnits(packed, closed, context, zip.get());
        boolean sameBuild = units.index.belongsTo(descriptor.sourceDigest());
        if (closed && !sameBuild && packed.coordinates().version().endsWith("-SNAPSHOT")) {
            throw new BuildException("The " + classifier + " units of " + packed.coordinates()
                    + " were built from other sources than its latest jar."
                    + " Its publisher must add this platform to the latest build, with fpc:deploy-platform.");
        }
        if (closed && !sameBuild) {
            context.log()
                    .warn("The " + classifier + " units of " + packed.coordinates()
                            + " were built from other sources than its latest jar");
        }
        boolean asSourceWouldGive =
                sameBuild && units.index.buildMode().equals(toolset.buildMode().toString()) && !toolset.altersCode();
        return closed || asSourceWouldGive ? Optional.of(units) : Optional.empty();
    }

    @Override
    public Set<UnitName> used() {
        return Stream.concat(index.against().keySet().stream(), Signatures.usedBy(units))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public Set<UnitName> names() {
        return units.keySet();
    }

    /** Without source to fall back on, it is an error if they do not fit. */
    @Override
    public Optional<Library.Units> fittedTo(Upstream others) throws IOException {
        Signatures.Fit fit = new Signatures(context, others).check(units);
        Optional<String> mismatch = otherCode(others).or(fit::different).map(this::difference);
        if (mismatch.isPresent() && closed) {
            throw new BuildException(packed.describe()
                    + " is published without source, and its prebuilt units do not fit this build. " + mismatch.get()
                    + "\nUse the version that they were built against, or ask the publisher for a new build.");
        }
        mismatch.ifPresent(reason ->
                context.log().debug("Not using the prebuilt units of " + packed.coordinates() + ". " + reason));
        if (mismatch.isPresent() || (!closed && !fit.lacking().isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(
                Library.Units.without(fit.lacking(), fit.mended().isEmpty() ? units : copiedWith(fit.mended())));
    }

    /** Those that closed source brings along. */
    Map<String, Path> nativeLibraries() {
        Path inner = folder.resolve(UnitsIndex.NATIVE_LIBRARIES);
        return FileTrees.names(inner).stream()
                .filter(NativeLibraries::isLibrary)
                .collect(Collectors.toMap(name -> name, inner::resolve));
    }

    private Map<UnitName, CompiledUnit> unitsIn(Path place) throws IOException {
        boolean known = context.installations()
                .installed(context.installations().setup(context.toolset()))
                .areKnown(context.toolset());
        Map<UnitName, CompiledUnit> found = new TreeMap<>();
        index.units().forEach((name, source) -> {
            Path ppu = place.resolve(name.ppuFileName());
            Optional<CompiledUnit> read = CompiledUnit.read(ppu, packed.origin(), source);
            if (read.isEmpty() && (known || !Files.exists(ppu))) {
                throw new BuildException(
                        "The prebuilt units of " + packed.describe() + " lack a readable " + name.ppuFileName() + ".");
            }
            found.put(
                    name,
                    read.orElseGet(() -> CompiledUnit.unread(
                            ppu,
                            packed.origin(),
                            source,
                            List.copyOf(index.against().keySet()))));
        });
        return found;
    }

    /** The units in a folder of their own, some with another {@code .ppu}. */
    private Map<UnitName, CompiledUnit> copiedWith(Map<UnitName, Content> mended) throws IOException {
        Map<String, Content> files = Content.ofFolder(folder, "");
        files.keySet().removeIf(name -> name.contains("/"));
        mended.forEach((name, ppu) -> files.put(name.ppuFileName(), ppu));
        OutputFolder copy = context.layoutOf(packed.origin()).workFolder("fitted");
        copy.namesOf("prebuilt").sync(files);
        return unitsIn(copy.path());
    }

    /** A unit here that has other code than the one which they were compiled against. */
    private Optional<CompiledUnit> otherCode(Upstream others) {
        for (UnitName name : used()) {
            Optional<CompiledUnit> now = others.find(name).filter(unit -> !unit.isTheCompilers());
            // Without an entry, the publisher had the compiler's own unit of that name.
            UnitsIndex.Against then = index.against().get(name);
            if (now.isPresent() && (then == null || !hasSameCode(then, now.get()))) {
                return now;
            }
        }
        return Optional.empty();
    }

    /**
     * The compiler's checksums do not cover inline and generic bodies. The whole {@code .ppu} does, but it also changes with
     * the build mode, which closed source must bear. For that, it is enough that the unit was compiled from the same code.
     */
    private boolean hasSameCode(UnitsIndex.Against then, CompiledUnit now) {
        if (then.ppuDigest()
                .map(now.ppu().digest()::equals)
                .orElseGet(() -> then.ppu().equals(now.ppu().checksum()))) {
            return true;
        }
        if (!closed) {
            return false;
        }
        if (then.source().code().isPresent() && now.source().code().isPresent()) {
            return then.source().code().equals(now.source().code());
        }
        boolean sameFiles = then.source().checksum().equals(now.source().checksum());
        boolean shouldBeEqual =
                index.buildMode().equals(context.toolset().buildMode().toString())
                        && !context.toolset().altersCode();
        if (sameFiles && shouldBeEqual && !now.source().equals(UnitSource.UNKNOWN)) {
            context.log()
                    .warn(
                            "The prebuilt units of " + packed.coordinates()
                                    + " were compiled against another build of unit " + now.name()
                                    + " from the same files."
                                    + " They do not record its defines, so they may hold other inline code than yours. Ask the publisher for a new build.");
        }
        return sameFiles;
    }

    private String difference(CompiledUnit now) {
        UnitsIndex.Against then = index.against().get(now.name());
        return "They need unit " + now.name() + " as it was in "
                + (then == null ? "the publisher's compiler installation" : then.origin())
                + ", and this build has a different one, from " + now.origin() + ".";
    }

    private static List<String> likelyClassifiers(Toolset toolset) {
        return Stream.concat(
                        KnownCompilers.PUBLISHED_FOR.stream()
                                .map(version -> UnitsIndex.classifier(toolset.target(), version)),
                        Platforms.COMMON.stream()
                                .map(target -> UnitsIndex.classifier(
                                        target, toolset.compiler().version())))
                .distinct()
                .toList();
    }
}
