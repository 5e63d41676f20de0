package dev.fpcmaven.engine.invoke;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.source.FileKind;
import dev.fpcmaven.source.Reference;
import dev.fpcmaven.source.SourceFile;
import dev.fpcmaven.source.SourceText;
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
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Copies of the sources that one compiler process is to read, laid out as the originals are. Directives are rewritten
 * to the exact file that the scan chose, so the compiler needs no search path and can find nothing else.
 */
final class StagedSources {
    private static final FileTime FIXED_TIME = FileTime.from(Instant.parse("2001-01-01T12:00:00Z"));
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final Pattern UNSAFE = Pattern.compile(
            "UTF-8".equals(System.getProperty("native.encoding"))
                    ? "[;:'\"{}*?\\\\\\p{Cntrl}]"
                    : "[^ -~]|[;:'\"{}*?\\\\]");

    private final BuildContext context;
    private final UnitGraph graph;
    private final Path root;
    private final Path folder;
    private final Map<Path, Rewrites> byOriginal = new HashMap<>();
    private final Map<Path, Rewrites> byCopy = new HashMap<>();

    StagedSources(BuildContext context, UnitGraph graph, Path root, Path folder) {
        this.context = context;
        this.graph = graph;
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

    void stage(List<PlannedSource> sources) throws IOException {
        Map<Path, SourceFile> files = new LinkedHashMap<>();
        Map<Path, PlannedSource> mains = new HashMap<>();
        for (PlannedSource source : sources) {
            mains.put(source.source().file(), source);
            source.source().texts().forEach(text -> files.put(text.path(), text));
            source.source().references().forEach(reference -> rewrite(reference, source));
        }
        for (SourceFile file : files.values()) {
            SourceText text = SourceText.of(file.reread());
            byte[] content = rewritesOf(file.path()).apply(text.bytes());
            String path = pathOf(file.path());
            PlannedSource main = mains.get(file.path());
            // A byte-order mark chooses the code page of a whole unit. In an include, the compiler refuses it.
            if (main == null) {
                write(path, file.path(), false, content);
            } else if (main.isUnit() && !entryOf(main).equals(path)) {
                write(path, file.path(), false, content);
                write(
                        entryOf(main),
                        file.path(),
                        text.marked(),
                        directive("I", FileTrees.name(Path.of(path))).getBytes(UTF_8));
            } else {
                write(entryOf(main), file.path(), text.marked(), content);
            }
        }
        for (PlannedSource source : sources) {
            for (Asset asset : source.assets()) {
                Path copy = folder.resolve(entryOf(source)).resolveSibling(asset.name());
                Files.copy(context.layout().units().resolve(asset.name()), copy, StandardCopyOption.REPLACE_EXISTING);
            }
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
        return graph.has(source.name()) ? stem + "-program.lpr" : path;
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

    private void rewrite(Reference reference, PlannedSource user) {
        Reference.Span span = reference.span();
        Rewrites rewrites = rewritesOf(span.file());
        if (reference instanceof Reference.ToFile file) {
            exactDirective(file, user).ifPresent(text -> rewrites.replace(span, text));
        } else if (reference instanceof Reference.Unresolved unresolved
                && !unresolved.candidates().isEmpty()) {
            // An error only if the directive is active, which the compiler now shows by not finding this.
            rewrites.replace(span, directive("I", ".tie/" + unresolved.written().replaceAll(".*/", "")));
        } else if (reference instanceof Reference.ToValue value && value.active()) {
            context.values().literal(value.name()).ifPresent(literal -> rewrites.replace(span, literal));
        } else if (reference instanceof Reference.ModeChange change) {
            rewrites.insertBefore(span, Rewrites.guardForMode(context, change.mode()));
        } else if (reference instanceof Reference.UnitPath
                || (reference instanceof Reference.Unresolved absent && absent.isProjectResource())) {
            rewrites.replace(span, "");
        }
    }

    private Optional<String> exactDirective(Reference.ToFile file, PlannedSource user) {
        if (file.kind() == FileKind.INCLUDE) {
            Path from = FileTrees.parent(folder.resolve(pathOf(file.span().file())));
            return Optional.of(directive("I", FileTrees.relative(from, folder.resolve(pathOf(file.target())))));
        }
        String name = Asset.nameFor(file, context.root());
        if (file.kind() == FileKind.STATIC_LIBRARY) {
            return name.endsWith(".a") ? Optional.of(directive("LINKLIB", name)) : Optional.empty();
        }
        return Optional.of(directive(
                file.kind() == FileKind.RESOURCE ? "R" : "L",
                user.isUnit() ? name : name.replace("*", user.name().toString())));
    }

    private static String directive(String name, String path) {
        return "{$" + name + " " + (path.matches("[\\w.*][^ ]*") ? path : "'" + path + "'") + "}";
    }

    private Rewrites rewritesOf(Path original) {
        return byOriginal.computeIfAbsent(original, Rewrites::new);
    }

    private String pathOf(Path original) {
        return UNSAFE.matcher(FileTrees.relative(root, original))
                .replaceAll(found -> "_" + Integer.toHexString(found.group().codePointAt(0)));
    }

    private void write(String path, Path original, boolean marked, byte[] content) throws IOException {
        Path file = folder.resolve(path);
        FileTrees.parent(file).toFile().mkdirs();
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(BYTE_ORDER_MARK, 0, marked ? BYTE_ORDER_MARK.length : 0);
            out.write(content);
        }
        Files.setLastModifiedTime(file, FIXED_TIME);
        byCopy.put(file, rewritesOf(original));
    }
}
