package dev.fpcmaven.toolchain.pinned;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.toolchain.CompilerSources;
import dev.fpcmaven.toolchain.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Packs an installed compiler into an archive that works wherever it is unpacked. The same installation gives the same bytes. */
public final class CompilerPacker {
    /** The helpers that builds run, and those that people most often run beside them. */
    private static final List<String> TOOLS =
            List.of("fpcres", "plex", "pyacc", "fpdoc", "h2pas", "ppudump", "rstconv", "data2inc", "bin2obj");

    private static final Pattern LICENCE = Pattern.compile("(?i)(copying|copyright|licen[cs]e).*");

    /** Debian's copyright files point to these for the full texts. */
    private static final List<String> COMMON_LICENCES = List.of("GPL-2", "LGPL-2", "LGPL-2.1");

    private static final Instant TIME = Instant.parse("2000-01-01T00:00:00Z");

    private final FpcCompiler compiler;
    private final Installation installation;
    private final BuildLog log;
    private final SortedMap<String, Content> files = new TreeMap<>();

    public CompilerPacker(FpcCompiler compiler, Installation installation, BuildLog log) {
        this.compiler = compiler;
        this.installation = installation;
        this.log = log;
    }

    public CompilerDescriptor pack(Optional<CompilerSources> sources, Path zip) throws IOException {
        addPrograms();
        for (String target : FileTrees.names(installation.units())) {
            if (PlatformName.of(target).isPresent()) {
                add(installation.units().resolve(target), "units/" + target + "/");
            }
        }
        if (files.keySet().stream().noneMatch(name -> name.startsWith("units/" + compiler.host() + "/"))) {
            throw new BuildException("The units of " + compiler.executable() + " are not in a folder named "
                    + compiler.host() + ", as those of an installed compiler are. Install it first.");
        }
        for (Path home : installation.homes()) {
            add(home.resolve("msg"), "msg/");
            add(home.resolve("lexyacc"), "lexyacc/");
        }
        for (String part : sources.isPresent() ? CompilerSources.PARTS : List.<String>of()) {
            add(sources.orElseThrow().root().resolve(part), CompilerDescriptor.SOURCES + part + "/");
        }
        addLicences(sources);
        if (sources.isEmpty()) {
            log.warn(
                    "The compiler's sources were not found, so the archive can build only for the targets that are installed. Install them, or name them with -Dfpc.compilerSources");
        }
        CompilerDescriptor descriptor = new CompilerDescriptor(
                compiler.version(),
                compiler.host(),
                "bin/" + FileTrees.name(installation.compiler()),
                CompilerDescriptor.digestOf(files, CompilerDescriptor::isOfInstallation),
                sources.isPresent()
                        ? Optional.of(CompilerDescriptor.digestOf(files, CompilerDescriptor::isOfSources))
                        : Optional.empty());
        files.put(CompilerDescriptor.ENTRY, Content.of(descriptor.toXml()));
        log.info("Packing " + files.size() + " files of Free Pascal " + compiler.version() + " for " + compiler.host());
        ArchiveWriter.plain("zip").pack(zip, files, TIME);
        // What nobody could unpack is refused here, and not after it is published.
        Archive.names(zip, "the compiler");
        return descriptor;
    }

    private void addPrograms() {
        files.put("bin/" + FileTrees.name(installation.compiler()), Content.ofProgram(installation.compiler()));
        Installation.crossCompilersBeside(installation.compiler())
                .forEach(file -> files.put("bin/" + FileTrees.name(file), Content.ofProgram(file)));
        List<String> lacking = new ArrayList<>();
        for (String tool : TOOLS) {
            compiler.findTool(tool)
                    .ifPresentOrElse(
                            file -> files.put("bin/" + FileTrees.name(file), Content.ofProgram(file)),
                            () -> lacking.add(tool));
        }
        if (!lacking.isEmpty()) {
            log.warn("These helpers are not installed, and so are not packed: " + String.join(", ", lacking));
        }
    }

    /** Installers put them in {@code share/doc} or {@code doc} of a folder above the compiler. */
    private void addLicences(Optional<CompilerSources> sources) {
        List<Path> folders = new ArrayList<>();
        for (Path above = installation.compiler().getParent(); above != null; above = above.getParent()) {
            for (Path documents :
                    List.of(above.resolve("share/doc"), above.resolve("share/licenses"), above.resolve("doc"))) {
                FileTrees.readableNames(documents).stream()
                        .filter(name -> name.matches(
                                "fpc|(fpc|fp-compiler|fp-units-rtl|fpc-source)-" + Pattern.quote(compiler.version())))
                        .map(documents::resolve)
                        .forEach(folders::add);
            }
            for (String name : COMMON_LICENCES) {
                addLicence(above.resolve("share/common-licenses/" + name));
            }
        }
        sources.ifPresent(present ->
                CompilerSources.PARTS.forEach(part -> folders.add(present.root().resolve(part))));
        folders.forEach(folder -> FileTrees.readableNames(folder).stream()
                .filter(LICENCE.asMatchPredicate())
                .map(folder::resolve)
                .forEach(this::addLicence));
        if (files.keySet().stream().noneMatch(name -> name.startsWith("licenses/"))) {
            log.warn("No licence texts were found with the compiler. Its licences ask that they go wherever it does");
        }
    }

    private void addLicence(Path file) {
        if (Files.isRegularFile(file)) {
            files.put(
                    "licenses/" + FileTrees.name(FileTrees.parent(file)) + "/" + FileTrees.name(file),
                    Content.of(file));
        }
    }

    private void add(Path folder, String prefix) throws IOException {
        for (Path file : FileTrees.files(folder, inner -> !SourceTree.isOfOtherTools(inner))) {
            files.put(prefix + FileTrees.relative(folder, file), Content.of(file));
        }
    }
}
