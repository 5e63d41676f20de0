package dev.fpcmaven.shipping.apidocs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Copies of units for a documentation tool: all in one folder and in UTF-8, with each include directive naming the very
 * file that the compiler would take. The tools know nothing of platform folders, letter case or UTF-16.
 */
final class StagedUnits {
    private static final Pattern FILE_NAME = Pattern.compile("\\w++(\\.\\w++)++");

    private static final Pattern CONDITION = Pattern.compile("(?i)\\{\\$(else)?if\\s[^{}]*+}");
    private static final Pattern COMPARISON =
            Pattern.compile("\\b(\\w++)\\s*+([<>=]{1,2})\\s*+(\\d{1,18})\\b(?!\\s*+[-+*/])");

    private final Map<Path, String> names = new LinkedHashMap<>();
    private final SortedMap<String, Content> files = new TreeMap<>();
    private final Map<String, Path> originals = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ModuleScan module;

    StagedUnits(ModuleScan module) throws IOException {
        this.module = module;
        Map<Path, SourceFile> texts = new LinkedHashMap<>();
        Map<Path, SortedMap<Integer, Reference.ToFile>> includes = new HashMap<>();
        for (ScannedSource unit : module.units()) {
            unit.texts().forEach(text -> texts.put(text.path(), text));
            for (Reference reference : unit.references()) {
                if (reference instanceof Reference.ToFile include && include.kind() == FileKind.INCLUDE) {
                    includes.computeIfAbsent(include.span().file(), file -> new TreeMap<>())
                            .put(include.span().start(), include);
                }
            }
        }
        for (SourceFile text : texts.values()) {
            byte[] bytes = SourceText.of(text.reread()).bytes();
            StringBuilder copy = new StringBuilder();
            int done = 0;
            for (Reference.ToFile include :
                    includes.getOrDefault(text.path(), new TreeMap<>()).values()) {
                copy.append(Text.decodeEightBit(bytes, done, include.span().start()));
                copy.append("{$I ").append(nameOf(include.target())).append('}');
                done = include.span().end();
            }
            copy.append(Text.decodeEightBit(bytes, done, bytes.length));
            files.put(
                    nameOf(text.path()), Content.of(withComparisonsDecided(copy).getBytes(UTF_8)));
        }
    }

    SortedMap<String, Content> files() {
        return files;
    }

    /** The files that are units, and not includes. */
    List<String> unitFiles() {
        return module.units().stream().map(unit -> nameOf(unit.file())).toList();
    }

    /** A tool's message, about the real files instead of their copies. */
    String translate(String message) {
        return FILE_NAME
                .matcher(message)
                .replaceAll(name -> Matcher.quoteReplacement(
                        originals.containsKey(name.group())
                                ? String.valueOf(originals.get(name.group()))
                                : name.group()));
    }

    /** Neither tool knows the value of a symbol such as FPC_FULLVERSION, so comparisons with one are decided here. */
    private String withComparisonsDecided(CharSequence text) {
        return CONDITION
                .matcher(text)
                .replaceAll(condition -> Matcher.quoteReplacement(COMPARISON
                        .matcher(condition.group())
                        .replaceAll(this::decided)
                        // PasDoc reads no parentheses.
                        .replaceAll("\\((defined\\(\\w+\\))\\)", " $1 ")));
    }

    private String decided(java.util.regex.MatchResult comparison) {
        String value =
                module.context().symbols().getOrDefault(comparison.group(1).toUpperCase(Locale.ROOT), "");
        if (!value.matches("\\d{1,18}")) {
            return comparison.group();
        }
        int order = Long.compare(Long.parseLong(value), Long.parseLong(comparison.group(3)));
        return comparison.group(2).contains(order < 0 ? "<" : order > 0 ? ">" : "=")
                ? "defined(FPC)"
                : "defined(FPC_NEVER)";
    }

    /** The file's own name, which the pages show, as far as that is plain and not taken. */
    private String nameOf(Path file) {
        return names.computeIfAbsent(file, key -> {
            String name = FileTrees.name(file).replaceAll("[^\\w.]", "_");
            while (originals.putIfAbsent(name, file) != null) {
                name = "_" + name;
            }
            return name;
        });
    }
}
