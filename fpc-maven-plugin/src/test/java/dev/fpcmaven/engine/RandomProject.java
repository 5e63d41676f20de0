package dev.fpcmaven.engine;

import dev.fpcmaven.model.Define;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A library and a program that uses it, with cycles, inline and generic bodies, nested and platform includes and
 * conditional {@code uses}, and random edits to them. It can also work out what the program must print.
 */
final class RandomProject {
    private static final int UNITS = 9;
    private static final int IN_LIBRARY = 4;
    private static final int MODULUS = 9973;

    /** Half of all edits are one of these, in a unit of a cycle. */
    private static final List<Integer> BODY_EDITS = List.of(1, 2, 3, 4, 10, 14, 14, 14);

    private final Random random;
    private final List<Unit> units = new ArrayList<>();
    private boolean flag;
    private int nested = 1;

    private static final class Unit {
        private final int number;
        private final Set<Integer> uses = new TreeSet<>();
        private int renames;
        private String folder = "";
        private int constant;
        private int body;
        private int inlined;
        private int generic;
        private int included;
        private int platformIncluded = -1;
        private int conditional = -1;
        private int cycle = -1;
        private int blankLines;
        private int statements;
        private boolean delphi;

        Unit(int number) {
            this.number = number;
        }

        String name() {
            return "Un" + number + "r" + renames;
        }
    }

    RandomProject(long seed) {
        random = new Random(seed);
        for (int i = 0; i < UNITS; i++) {
            units.add(new Unit(i));
        }
        // Both modules start with a cycle, as real applications have.
        for (int first : new int[] {1, 5, 6}) {
            units.get(first).cycle = first + 1;
            units.get(first + 1).uses.add(first);
        }
        for (int i = 0; i < 20; i++) {
            edit();
        }
    }

    List<Define> defines() {
        return flag ? List.of(Define.parse("FLAG")) : List.of();
    }

    /** Makes one edit, and says what it was. */
    String edit() {
        List<Unit> inCycles = units.stream().filter(this::isInCycle).toList();
        boolean daily = !inCycles.isEmpty() && random.nextBoolean();
        Unit unit = daily ? inCycles.get(random.nextInt(inCycles.size())) : units.get(random.nextInt(UNITS));
        int value = random.nextInt(4);
        int below = unit.number == 0 ? -1 : random.nextInt(unit.number);
        int kind = daily ? BODY_EDITS.get(random.nextInt(BODY_EDITS.size())) : random.nextInt(17);
        switch (kind) {
            case 0 -> unit.constant = value;
            case 1 -> unit.body = value;
            case 2 -> unit.inlined = value;
            case 3 -> unit.generic = value;
            case 4 -> unit.included = value;
            case 5 -> unit.platformIncluded = unit.platformIncluded < 0 ? value + 4 : -1;
            case 6 -> nested = value;
            case 7 -> flag = !flag;
            case 8 -> unit.renames++;
            case 9 -> unit.folder = List.of("", "sub/", "Deep/er/", "unix/").get(value);
            case 10 -> unit.blankLines = value;
            case 11 -> unit.conditional = below;
            case 12 -> unit.cycle = unit.cycle >= 0 ? -1 : unit.number + 1 + random.nextInt(2);
            case 13 -> unit.delphi = !unit.delphi;
            case 14 -> unit.statements = value;
            default -> {
                if (below >= 0 && !unit.uses.remove(below)) {
                    unit.uses.add(below);
                }
            }
        }
        return "edit " + kind + " of unit " + unit.number;
    }

    /** The files of the library or of the program's module, by their paths in its source folder. */
    Map<String, String> files(boolean library) {
        Map<String, String> files = new TreeMap<>();
        files.put("inc/Nested.inc", Integer.toString(nested));
        for (Unit unit : units) {
            if (library == (unit.number < IN_LIBRARY)) {
                files.put(unit.folder + unit.name() + ".pas", text(unit));
                files.put("inc/part" + unit.number + ".inc", "(" + unit.included + " + {$I nested.inc})");
                if (unit.platformIncluded >= 0) {
                    files.put("linux/PART" + unit.number + ".INC", Integer.toString(unit.platformIncluded));
                }
            }
        }
        if (!library) {
            files.put(
                    "main.pas",
                    "uses " + join(units.stream().map(Unit::name), ", ") + "; begin WriteLn("
                            + join(units.stream().map(unit -> "Value" + unit.number), ", ' ', ") + ") end.");
        }
        return files;
    }

    String expectedOutput() {
        return join(units.stream().map(unit -> Integer.toString(value(unit))), " ");
    }

    private String text(Unit unit) {
        int n = unit.number;
        String uses = join(unit.uses.stream().map(used -> units.get(used).name().toLowerCase(Locale.ROOT)), ", ");
        String later = join(
                Stream.of(
                        conditional(unit)
                                .map(used -> "{$IFDEF FLAG}, " + used.name() + "{$ENDIF}")
                                .orElse(""),
                        cycle(unit).map(used -> ", " + used.name()).orElse("")),
                "");
        return (unit.delphi ? "{$mode delphi}" : "") + "unit " + unit.name() + ";\ninterface\n"
                + (uses.isEmpty() ? "" : "uses " + uses + ";\n")
                + "const Constant" + n + " = " + unit.constant + ";\n"
                + (unit.delphi ? "type TBox" : "type generic TBox") + n
                + "<T> = class class function Get: Integer; end;\n"
                + "function Inlined" + n + ": Integer; inline;\nfunction Own" + n + ": Integer;\nfunction Value" + n
                + ": Integer;\n"
                + "implementation\nuses Math" + later + ";\n" + "\n".repeat(unit.blankLines)
                + "class function TBox" + n + (unit.delphi ? "<T>" : "") + ".Get: Integer; begin Result := "
                + unit.generic + " end;\n"
                + "function Inlined" + n + ": Integer; begin Result := " + unit.inlined
                + firstUsed(unit).map(used -> " + 2 * Inlined" + used.number).orElse("") + " end;\n"
                + "function Own" + n + ": Integer; begin Result := " + unit.body + " + 5 * {$I part" + n
                + ".inc}" + ";\n  Inc(Result)".repeat(unit.statements) + " end;\n"
                + join(
                        unit.uses.stream()
                                .filter(used -> !reaches(units.get(used), unit, new HashSet<>()))
                                .map(used -> "type TUsed" + used + " = " + (unit.delphi ? "" : "specialize ") + "TBox"
                                        + used + "<Byte>;\n"),
                        "")
                + "function Value" + n + ": Integer; begin Result := (Own" + n
                + join(
                        unit.uses.stream()
                                .map(used -> " + 3 * Value" + used + " + 7 * Inlined" + used + " + 11 * Constant" + used
                                        + (reaches(units.get(used), unit, new HashSet<>())
                                                ? ""
                                                : " + 13 * TUsed" + used + ".Get")),
                        "")
                + conditional(unit)
                        .map(used -> "{$IFDEF FLAG} + 17 * Inlined" + used.number + "{$ENDIF}")
                        .orElse("")
                + cycle(unit)
                        .map(used -> " + 31 * Inlined" + used.number + " + 19 * Own" + used.number + " + 23 * Constant"
                                + used.number)
                        .orElse("")
                + "{$IFDEF FPC_OBJFPC} + 29{$ENDIF}) mod " + MODULUS + " end;\nend.\n";
    }

    private int value(Unit unit) {
        int sum = own(unit) + (unit.delphi ? 0 : 29);
        for (int number : unit.uses) {
            Unit used = units.get(number);
            sum += 3 * value(used)
                    + 7 * inlined(used)
                    + 11 * used.constant
                    + (reaches(used, unit, new HashSet<>()) ? 0 : 13 * used.generic);
        }
        sum += conditional(unit)
                .filter(used -> flag)
                .map(used -> 17 * inlined(used))
                .orElse(0);
        return (sum
                        + cycle(unit)
                                .map(used -> 31 * inlined(used) + 19 * own(used) + 23 * used.constant)
                                .orElse(0))
                % MODULUS;
    }

    /** No generic is specialized within a cycle, because the compiler by itself often crashes on that. */
    private boolean reaches(Unit from, Unit to, Set<Unit> seen) {
        Stream<Unit> next = Stream.concat(
                from.uses.stream().map(units::get), Stream.concat(conditional(from).stream(), cycle(from).stream()));
        return from == to || (seen.add(from) && next.anyMatch(used -> reaches(used, to, seen)));
    }

    private boolean isInCycle(Unit unit) {
        return units.stream()
                .anyMatch(other -> other != unit
                        && reaches(unit, other, new HashSet<>())
                        && reaches(other, unit, new HashSet<>()));
    }

    private int own(Unit unit) {
        return unit.statements
                + unit.body
                + 5 * (unit.platformIncluded >= 0 ? unit.platformIncluded : unit.included + nested);
    }

    private int inlined(Unit unit) {
        return unit.inlined + firstUsed(unit).map(used -> 2 * inlined(used)).orElse(0);
    }

    private Optional<Unit> firstUsed(Unit unit) {
        return unit.uses.stream().findFirst().map(units::get);
    }

    private Optional<Unit> conditional(Unit unit) {
        return unit.conditional < 0 || unit.uses.contains(unit.conditional)
                ? Optional.empty()
                : Optional.of(units.get(unit.conditional));
    }

    /** A later unit of the same module, which may well use this one. */
    private Optional<Unit> cycle(Unit unit) {
        return unit.cycle < 0 || unit.cycle >= (unit.number < IN_LIBRARY ? IN_LIBRARY : UNITS)
                ? Optional.empty()
                : Optional.of(units.get(unit.cycle));
    }

    private static String join(Stream<String> parts, String separator) {
        return parts.collect(Collectors.joining(separator));
    }
}
