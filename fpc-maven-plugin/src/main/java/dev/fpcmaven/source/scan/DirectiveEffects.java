package dev.fpcmaven.source.scan;

import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.condition.Symbols;
import dev.fpcmaven.source.condition.Truth;
import dev.fpcmaven.source.tree.FileFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the directives of one source have set so far: its symbols, its mode and its search folders. */
final class DirectiveEffects {
    private static final Set<String> PROGRAM_WIDE = Set.of(
            "APPTYPE",
            "M",
            "MEMORY",
            "MINSTACKSIZE",
            "MAXSTACKSIZE",
            "IMAGEBASE",
            "SETPEFLAGS",
            "SETPEOPTFLAGS",
            "DESCRIPTION",
            "APPID",
            "APPNAME",
            "SCREENNAME",
            "THREADNAME",
            "COPYRIGHT");

    /** How the symbols start that a directive can undefine. */
    private static final Map<String, String> UNDEFINES =
            Map.of("APPTYPE", "CONSOLE", "FPUTYPE", "FPU", "PROFILE", "FPC_PROFILE");

    private final Path main;
    private final FileFinder finder;
    private final Dialect dialect;
    private final Symbols symbols;
    private final Set<Reference> references;
    private final List<Path> extraFolders = new ArrayList<>();
    private final Set<Path> certainFolders = new HashSet<>();
    private final List<String> namespaces;
    private boolean nestedComments;
    private boolean debugInfo;

    /** Directives that staging must know of are added to {@code references}. */
    DirectiveEffects(Path main, FileFinder finder, Dialect dialect, Set<Reference> references) {
        this.main = main;
        this.finder = finder;
        this.dialect = dialect;
        this.references = references;
        this.symbols = new Symbols(dialect.symbols());
        this.namespaces = new ArrayList<>(dialect.namespaces());
        enterMode(dialect.mode(), Truth.YES);
    }

    Symbols symbols() {
        return symbols;
    }

    List<Path> extraFolders() {
        return extraFolders;
    }

    boolean isInDoubt(Path folder) {
        return !certainFolders.contains(folder);
    }

    /** Follows a directive that names folders to search. */
    void addFolders(Directive directive, Path file, boolean certain) {
        boolean forUnits = directive.name().equals("UNITPATH");
        List<Path> folders = finder.folders(directive.argument(), main);
        extraFolders.addAll(forUnits ? List.of() : folders);
        certainFolders.addAll(certain ? folders : List.of());
        if (forUnits || directive.name().equals("LIBRARYPATH")) {
            references.add(new Reference.ToFolders(directive.spanIn(file), forUnits, folders, certain));
        }
    }

    /** The names that the compiler tries for a unit, in its order. */
    List<UnitName> candidatesFor(UnitName unit) {
        return namespaces.isEmpty()
                ? List.of(unit)
                : Stream.concat(Stream.of(unit), namespaces.stream().map(prefix -> UnitName.of(prefix + "." + unit)))
                        .toList();
    }

    boolean nestsComments() {
        return nestedComments;
    }

    boolean turnsOnDebugInfo() {
        return debugInfo;
    }

    /** Follows a directive that is active, or may be. */
    void apply(Directive directive, Path file, Truth active) {
        debugInfo |= directive.turnsOnDebugInfo();
        if (PROGRAM_WIDE.contains(directive.name()) && !directive.argument().matches("[+-]?|[+-],.*")) {
            references.add(new Reference.ProgramWide(
                    directive.spanIn(file), directive.name(), directive.text(), active == Truth.YES));
        }
        String undefined = UNDEFINES.get(directive.name());
        if (undefined != null) {
            references.add(new Reference.SymbolChange(directive.spanIn(file), undefined));
            doubt(undefined.equals("FPU") ? undefined + directive.symbol() : undefined);
            dialect.symbols().keySet().stream()
                    .filter(symbol -> symbol.startsWith(undefined))
                    .forEach(this::doubt);
        }
        switch (directive.name()) {
            case "DEFINE" -> symbols.define(directive.symbol(), directive.macroValue(), active);
            case "UNDEF" -> symbols.undefine(directive.symbol(), active);
            case "DEFINEC", "SETC", "UNDEFC" -> doubt(directive.symbol());
            case "LIBPREFIX", "LIBSUFFIX", "EXTENSION" ->
                references.add(new Reference.NamePart(
                        directive.spanIn(file),
                        directive.name(),
                        directive.argument().replace("'", "").strip()));
            case "PIC" -> doubt("FPC_PIC");
            case "MODE" -> {
                SyntaxMode mode = SyntaxMode.of(directive.symbol()).orElse(SyntaxMode.FPC);
                references.add(new Reference.ModeChange(directive.spanIn(file), Optional.of(mode)));
                enterMode(mode, active);
            }
            case "MODESWITCH" -> {
                references.add(new Reference.ModeChange(directive.spanIn(file), Optional.empty()));
                String argument = directive.argument().toUpperCase(Locale.ROOT);
                if (argument.startsWith("NESTEDCOMMENTS")) {
                    nestedComments = !argument.endsWith("-") && !argument.endsWith("OFF");
                } else if (argument.startsWith("UNICODESTRINGS")) {
                    doubtUnicode();
                }
            }
            case "NAMESPACES" -> {
                for (String namespace :
                        dialect.hasNewerSyntax() ? directive.argument().split(",", -1) : new String[0]) {
                    namespaces.add(0, namespace.strip().replaceFirst("(?s)\\W.*", ""));
                }
            }

            default -> {}
        }
    }

    private void enterMode(SyntaxMode mode, Truth active) {
        nestedComments = mode == SyntaxMode.OBJFPC || mode == SyntaxMode.FPC;
        for (SyntaxMode other : SyntaxMode.values()) {
            other.symbol().ifPresent(symbol -> symbols.undefine(symbol, active));
        }
        mode.symbol().ifPresent(symbol -> symbols.define(symbol, "", active));
        if (mode == SyntaxMode.DELPHIUNICODE || symbols.isDefined("UNICODE") != Truth.NO) {
            doubtUnicode();
        }
    }

    private void doubtUnicode() {
        doubt("UNICODE");
        doubt("FPC_UNICODESTRINGS");
    }

    private void doubt(String symbol) {
        symbols.undefine(symbol, Truth.MAYBE);
        symbols.define(symbol, "", Truth.MAYBE);
    }
}
