package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.engine.api.InstalledUnits;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BorrowedSources;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Copies of the sources that one compiler process is to read, laid out as the originals are. Directives are rewritten
 * to the exact file that the scan chose, so the compiler needs no search path and can find nothing else.
 */
final class StagedSources {
    private static final FileTime FIXED_TIME = FileTime.from(Instant.parse("2001-01-01T12:00:00Z"));
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final Pattern SPECIAL = Pattern.compile("[;:'\"{}*?\\\\]|[^ -~]");

    private final BuildContext context;
    private final Plan plan;
    private final UnitGraph graph;
    private final Path root;
    private final Path folder;
    private final Map<Path, Rewrites> byOriginal = new HashMap<>();
    private final Map<Path, Rewrites> byCopy = new HashMap<>();

    StagedSources(BuildContext context, Plan plan, Path root, Path folder) {
        this.context = context;
        this.plan = plan;
        this.graph = plan.graph();
        this.root = root;
        this.folder = folder;
    }

    /** The folder that a mirror of these sources stands for. */
    static Path rootOf(List<PlannedSource> sources, Path module) {
        return FileTrees.commonAncestor(
                module,
                sources.stream()
                        .flatMap(source -> source.source().texts().stream())
                        .map(SourceFile::path)
                        .toList());
    }

    void stage(List<PlannedSource> sources, List<BorrowedSources.Loan> loans) throws IOException {
        Map<Path, SourceFile> files = new LinkedHashMap<>();
        Map<Path, PlannedSource> mains = new HashMap<>();
        for (PlannedSource source : sources) {
            prepare(source, context, files, mains);
            if (!source.isUnit()) {
                insertAtStart(source, plan.programSettings().directivesFor(source));
            }
        }
        boolean driven = sources.get(0).isUnit() || !context.options().oneProcess();
        List<String> namespaces = Stream.concat(
                        Stream.of(context), loans.stream().map(BorrowedSources.Loan::context))
                .flatMap(owner -> owner.namespaces().stream())
                .distinct()
                .toList();
        for (PlannedSource source : sources) {
            source.source()
                    .uses()
                    .forEach(use -> qualify(
                            use,
                            graph,
                            meant -> (driven && graph.ownUnit(meant).isPresent())
                                    || (!loans.isEmpty() && isAmbiguous(use, namespaces))));
        }
        for (BorrowedSources.Loan loan : loans) {
            for (PlannedSource source : loan.plan().sources()) {
                insertAtStart(source, new OptionDirectives(context, loan.context()).before(source));
                prepare(source, loan.context(), files, mains);
                source.source()
                        .uses()
                        .forEach(use -> qualify(use, loan.plan().graph(), meant -> isAmbiguous(use, namespaces)));
            }
        }
        for (SourceFile file : files.values()) {
            SourceText text = SourceText.of(file.reread());
            byte[] content = rewritesOf(file.path()).apply(text.bytes());
            String path = pathOf(file.path());
            PlannedSource main = mains.get(file.path());
            // A byte-order mark chooses the code page of a whole unit. In an include it counts only near the start,
            // where a directive stands in for it.
            if (main == null) {
                write(path, file.path(), false, content);
            } else if (main.isUnit() && !entryOf(main).equals(path)) {
                write(path, file.path(), false, content);
                write(
                        entryOf(main),
                        file.path(),
                        text.marked(),
                        // Without a line end, the compiler reads the mark a second time.
                        (directive("I", FileTrees.name(Path.of(path))) + "\n").getBytes(CodePages.OF_PATHS));
            } else {
                write(entryOf(main), file.path(), text.marked(), content);
            }
            if (main != null && main.isUnit() && context.options().oneProcess()) {
                answerToAnyCase(main);
            }
        }
        for (PlannedSource source : mains.values()) {
            for (Reference reference : source.source().references()) {
                if (reference instanceof Reference.ToHiddenInclude hidden) {
                    standIn(hidden);
                }
            }
        }
        for (PlannedSource source : sources) {
            for (Asset asset : source.assets()) {
                place(asset, source, context.layout().units().resolve(asset.name()));
            }
        }
        for (BorrowedSources.Loan loan : loans) {
            for (PlannedSource source : loan.plan().sources()) {
                for (Asset asset : source.assets()) {
                    Path copy = folder.resolve(entryOf(source)).resolveSibling(asset.name());
                    // Resource scripts share one file for their output.
                    synchronized (context) {
                        AssetContent.of(asset, loan.context()).copyTo(copy);
                    }
                    place(asset, source, copy);
                }
            }
        }
    }

    /** A copy of the file of {@code -Fw}. Each unit records that file's time, and is refused with any other. */
    Optional<String> feedback() throws IOException {
        Optional<HashedFile> file = context.optionFiles().feedback();
        if (file.isEmpty()) {
            return Optional.empty();
        }
        Path copy = folder.resolve(".fpc/feedback");
        file.get().content(false).copyTo(copy);
        Files.setLastModifiedTime(copy, FIXED_TIME);
        return Optional.of(FileTrees.relative(folder, copy));
    }

    private void prepare(
            PlannedSource source, BuildContext owner, Map<Path, SourceFile> files, Map<Path, PlannedSource> mains)
            throws IOException {
        mains.put(source.source().file(), source);
        source.source().texts().forEach(text -> files.put(text.path(), text));
        source.source().references().forEach(reference -> rewrite(reference, source, owner));
        for (Use use : source.source().uses()) {
            Optional<Path> built =
                    graph.ownUnit(use.unit()).map(unit -> unit.source().file());
            if (owner.root().equals(context.root())
                    && !use.certain()
                    && built.isPresent()
                    && use.file().isPresent()
                    && !Files.isSameFile(use.file().get(), built.get())) {
                // Only the compiler knows whether this is the branch that counts.
                use.span()
                        .ifPresent(
                                span -> rewritesOf(span.file())
                                        .insertBefore(
                                                span,
                                                "{$fatal Unit " + use.unit()
                                                        + " is named with more than one file, under a condition that the build cannot follow. Choose between them with a define}"));
            }
        }
    }

    private void insertAtStart(PlannedSource source, String directives) {
        rewritesOf(source.source().file())
                .insertBefore(new Reference.Span(source.source().file(), 0, 0), directives);
    }

    /** The compiler looks for a unit's file as its name is written, in lower case and in upper case. */
    private void answerToAnyCase(PlannedSource unit) throws IOException {
        Path entry = folder.resolve(entryOf(unit));
        String name = FileTrees.name(entry);
        Path lower = entry.resolveSibling(name.toLowerCase(Locale.ROOT));
        if (!Files.exists(lower)) {
            write(
                    FileTrees.relative(folder, lower),
                    unit.source().file(),
                    false,
                    (directive("I", name) + "\n").getBytes(CodePages.OF_PATHS));
        }
    }

    /** A {@code *} in a directive stands for the name of the file that the compiler has found the unit in. */
    private void place(Asset asset, PlannedSource user, Path file) throws IOException {
        Path copy = folder.resolve(entryOf(user)).resolveSibling(asset.name());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        if (context.options().oneProcess()) {
            Files.copy(
                    copy,
                    copy.resolveSibling(asset.name().toLowerCase(Locale.ROOT)),
                    StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** The file to give the compiler. */
    String entryOf(PlannedSource source) {
        String path = pathOf(source.source().file());
        String stem = path.substring(0, path.lastIndexOf('.'));
        if (source.isUnit()) {
            // It takes a unit only from these. Any other gets a stand-in that includes it.
            return path.endsWith(".pas") || path.endsWith(".pp") ? path : stem + ".pp";
        }
        // A program in math.pas would be taken for the unit Math, and its math.o for that unit's.
        boolean isTaken = graph.has(source.name()) || InstalledUnits.isImplicit(source.name());
        return isTaken ? stem + "-program.lpr" : path;
    }

    /** Whether a path, as the compiler gives it, is that of a staged file or of its original. */
    boolean holds(String path) {
        Path file = folder.resolve(path).normalize();
        return byCopy.containsKey(file) || byOriginal.containsKey(file);
    }

    /** The message, speaking of the user's files. One about a file of our own making loses its position. */
    Diagnostic translate(Diagnostic diagnostic) {
        Optional<Diagnostic.Position> position = diagnostic.position().flatMap(at -> {
            Rewrites rewrites = byCopy.get(at.file());
            return rewrites != null
                    ? Optional.of(rewrites.original(at.line(), at.column()))
                    : Optional.of(at).filter(elsewhere -> !elsewhere.file().startsWith(folder));
        });
        String text =
                diagnostic.text().replace(folder.toString(), root.toString()).replaceAll("(\\./)?\\.fpc/\\w+/", "");
        return new Diagnostic(diagnostic.severity(), position, diagnostic.code(), text);
    }

    private void rewrite(Reference reference, PlannedSource user, BuildContext owner) {
        Reference.Span span = reference.span();
        Rewrites rewrites = rewritesOf(span.file());
        if (reference instanceof Reference.ToFile file) {
            rewrites.replace(span, exactDirective(file, user, owner.root()));
        } else if (reference instanceof Reference.Unresolved unresolved
                && !unresolved.candidates().isEmpty()) {
            // An error only if the directive is active, which the compiler now shows by not finding this.
            rewrites.replace(span, directive("I", ".tie/" + unresolved.written().replaceAll(".*/", "")));
        } else if (reference instanceof Reference.ToValue value && value.active()) {
            context.values().literal(value.name()).ifPresent(literal -> rewrites.replace(span, literal));
        } else if (reference instanceof Reference.ModeChange change) {
            rewrites.insertBefore(span, Rewrites.guardForMode(context, change.mode()));
        } else if (reference instanceof Reference.SymbolChange change && user.isUnit()) {
            rewrites.insertBefore(
                    span,
                    Rewrites.guard(context.setup().symbols().keySet().stream()
                            .filter(symbol -> symbol.startsWith(change.prefix()))
                            .toList()));
        } else if (reference instanceof Reference.MarkedInclude) {
            rewrites.insertBefore(span, "{$codepage utf8}");
        } else if (reference instanceof Reference.UnitPath
                || reference instanceof Reference.ToFolders
                || (reference instanceof Reference.Unresolved absent && absent.isProjectResource())) {
            rewrites.replace(span, "");
        }
    }

    /**
     * Writes out a name that a default namespace completes. Under the short one, the compiler would not know a unit of its
     * driver's again, and would look for its source.
     */
    private void qualify(Use use, UnitGraph owner, Predicate<UnitName> needed) {
        owner.meaningOf(use)
                .filter(meant -> !meant.equals(use.unit()) && needed.test(meant))
                .ifPresent(meant -> use.span()
                        .ifPresent(span -> rewritesOf(span.file())
                                .replace(
                                        span,
                                        owner.ownUnit(meant)
                                                .map(PlannedSource::name)
                                                .orElse(meant)
                                                .toString())));
    }

    /** One process has the namespaces of all its modules, and sees the units of all. */
    private boolean isAmbiguous(Use use, List<String> namespaces) {
        return Stream.concat(
                                use.candidates().stream(),
                                namespaces.stream().map(prefix -> UnitName.of(prefix + "." + use.unit())))
                        .distinct()
                        .filter(name -> graph.has(name) || context.installed().has(name))
                        .count()
                > 1;
    }

    /** Where the compiler will look for an include whose directive stays as it is, a file that leads to the real one. */
    private void standIn(Reference.ToHiddenInclude hidden) throws IOException {
        Path copy = folder.resolve(pathOf(hidden.target()));
        Path sought = folder.resolve(pathOf(hidden.span().file()))
                .resolveSibling(hidden.written())
                .normalize();
        if (sought.startsWith(folder) && !Files.exists(sought)) {
            write(
                    FileTrees.relative(folder, sought),
                    hidden.target(),
                    false,
                    directive("I", FileTrees.relative(FileTrees.parent(sought), copy))
                            .getBytes(CodePages.OF_PATHS));
        }
    }

    /** The names of the files that a source may read. */
    Set<String> fileNamesOf(PlannedSource source) {
        Stream<String> texts = source.source().texts().stream().map(text -> pathOf(text.path()));
        Stream<String> standIns = source.source().references().stream()
                .flatMap(reference -> reference instanceof Reference.ToHiddenInclude hidden
                        ? Stream.of(hidden.written())
                        : Stream.empty());
        return Stream.of(texts, standIns, Stream.of(entryOf(source)))
                .flatMap(paths -> paths)
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .collect(Collectors.toSet());
    }

    private String exactDirective(Reference.ToFile file, PlannedSource user, Path module) {
        if (file.kind() == FileKind.INCLUDE) {
            Path from = FileTrees.parent(folder.resolve(pathOf(file.span().file())));
            return directive("I", FileTrees.relative(from, folder.resolve(pathOf(file.target()))));
        }
        String name = Asset.nameFor(file, module);
        if (file.kind() == FileKind.STATIC_LIBRARY) {
            return directive("LINKLIB", name);
        }
        return directive(
                file.kind() == FileKind.RESOURCE ? "R" : "L",
                user.isUnit() ? name : name.replace("*", user.name().toString()));
    }

    private static String directive(String name, String path) {
        return "{$" + name + " " + (path.matches("[\\w.*][^ ]*") ? path : "'" + path + "'") + "}";
    }

    private Rewrites rewritesOf(Path original) {
        return byOriginal.computeIfAbsent(original, Rewrites::new);
    }

    private String pathOf(Path original) {
        return SPECIAL.matcher(FileTrees.relative(root, original))
                .replaceAll(found -> isSafe(found.group())
                        ? "$0"
                        : "_" + Integer.toHexString(found.group().codePointAt(0)));
    }

    /** With {@code -Fc}, the compiler would take the driver's paths for text in that code page. */
    private boolean isSafe(String letter) {
        return !NativeText.isAscii(letter)
                && NativeText.canPass("\u00e9\u0416")
                && CodePages.canSpell(letter)
                && (!Host.isWindows() || context.valuesOf("-Fc").isEmpty());
    }

    private void write(String path, Path original, boolean marked, byte[] content) throws IOException {
        Path file = folder.resolve(path);
        FileTrees.parent(file).toFile().mkdirs();
        try (OutputStream out = FileWrites.newOutputStream(file)) {
            out.write(BYTE_ORDER_MARK, 0, marked ? BYTE_ORDER_MARK.length : 0);
            out.write(content);
        }
        Files.setLastModifiedTime(file, FIXED_TIME);
        byCopy.put(file, rewritesOf(original));
    }
}
