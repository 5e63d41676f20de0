package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.source.scan.Reference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Directives that give a borrowed unit the options of its own module, in a process that has those of another. */
public record OptionDirectives(BuildContext process, BuildContext own) {
    /** The options that a directive of this name stands for. The compiler is asked about the checks, which {@code fpc.cfg} may set. */
    private enum Switch {
        LONGSTRINGS("-Sh"),
        COPERATORS("-Sc"),
        GOTO("-Sg"),
        INLINE("-Si"),
        MACRO("-Sm"),
        TYPEDADDRESS("-Sy"),
        WRITEABLECONST("-Sj"),
        OBJECTCHECKS("-CR"),
        ASSERTIONS("C"),
        RANGECHECKS("R"),
        OVERFLOWCHECKS("Q"),
        IOCHECKS("I"),
        STACKCHECKS("S");

        private final String option;

        Switch(String option) {
            this.option = option;
        }

        boolean isOn(BuildContext context) {
            return option.length() == 1
                    ? context.setup().checks().contains(option)
                    : CompilerArguments.stateOf(context.arguments(), option).orElse(this == WRITEABLECONST);
        }
    }

    private static final Pattern TRANSLATED =
            Pattern.compile("-S([hcgimayj][+-]?)+|-C([roitR][+-]?)+|-S[ew].*|-C[hsXg].*|-O[-123]");

    /** What is to stand before the text of a source. */
    String before(PlannedSource source) {
        // The warnings are not the module's, and under -Se they would fail it.
        StringBuilder text = new StringBuilder("{$warnings off}{$notes off}{$hints off}");
        SyntaxMode mode = own.settings().effectiveMode();
        // Only one change of mode is allowed.
        boolean changesMode = mode != process.settings().effectiveMode()
                && source.source().references().stream().noneMatch(Reference.ModeChange.class::isInstance);
        if (changesMode) {
            text.append(Rewrites.guardForMode(process, Optional.of(mode))).append("{$mode " + mode + "}");
        }
        modeSwitches(own).forEach(name -> text.append("{$modeswitch " + name + "}"));
        for (Switch each : Switch.values()) {
            // A change of mode resets some of them.
            if (differs(each) || (changesMode && each.isOn(own))) {
                text.append("{$" + each + (each.isOn(own) ? " on}" : " off}"));
            }
        }
        if (isOptimized(own) != isOptimized(process)) {
            text.append(isOptimized(own) ? "{$optimization on}" : "{$optimization off}");
        }
        if (process.setup().debugInfo() && !own.setup().debugInfo()) {
            text.append("{$debuginfo off}");
        }
        if (!last(own, "-R").equals(last(process, "-R"))) {
            text.append("{$asmmode " + last(own, "-R").orElse(isIntelByDefault(mode) ? "intel" : "standard") + "}");
        }
        last(own, "-Fc").ifPresent(page -> text.append("{$codepage " + page + "}"));
        return text + symbols();
    }

    /** The options that only one of the two has, that may change what code means, and that no directive stands for. */
    public List<String> untranslated() {
        Stream<String> differing = Stream.concat(onlyOf(own, process), onlyOf(process, own))
                .filter(option -> option.matches("-[SCO].*")
                        && !TRANSLATED.matcher(option).matches());
        Stream<String> imposed = onlyOf(process, own)
                .filter(option -> option.startsWith("-Fc")
                        ? last(own, "-Fc").isEmpty()
                        : option.startsWith("-M")
                                && SyntaxMode.of(option.substring(2)).isEmpty());
        return Stream.concat(differing, imposed).distinct().toList();
    }

    private boolean differs(Switch each) {
        return each.isOn(own) != each.isOn(process);
    }

    private boolean isIntelByDefault(SyntaxMode mode) {
        return own.target().cpu().equals("i386")
                && Set.of(SyntaxMode.DELPHI, SyntaxMode.DELPHIUNICODE, SyntaxMode.TP)
                        .contains(mode);
    }

    private String symbols() {
        Map<String, String> wanted = own.symbols();
        Map<String, String> given = process.symbols();
        StringBuilder text = new StringBuilder();
        for (String name : new TreeSet<>(given.keySet())) {
            if (!wanted.containsKey(name)) {
                text.append("{$undef " + name + "}");
            }
        }
        new TreeMap<>(wanted).forEach((name, value) -> {
            if (!value.equals(given.get(name))) {
                text.append(
                        value.isEmpty()
                                ? "{$define " + name + "}"
                                : "{$macro on}{$define " + name + ":=" + value + "}"
                                        + (Switch.MACRO.isOn(own) ? "" : "{$macro off}"));
            }
        });
        return text.toString();
    }

    private static Stream<String> onlyOf(BuildContext one, BuildContext other) {
        return one.arguments().stream().filter(option -> !other.arguments().contains(option));
    }

    private static List<String> modeSwitches(BuildContext context) {
        return context.valuesOf("-M").stream()
                .filter(name -> SyntaxMode.of(name).isEmpty())
                .toList();
    }

    private static boolean isOptimized(BuildContext context) {
        return context.arguments().stream()
                .filter(option -> option.matches("-O[-1-4]"))
                .reduce((first, last) -> last)
                .filter(level -> level.matches("-O[2-4]"))
                .isPresent();
    }

    private static Optional<String> last(BuildContext context, String option) {
        return context.valuesOf(option).stream().reduce((first, last) -> last);
    }
}
