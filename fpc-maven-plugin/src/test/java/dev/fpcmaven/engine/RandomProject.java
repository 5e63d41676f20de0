package dev.fpcmaven.engine;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Host;
import java.util.ArrayList;
import java.util.Collections;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A library, a program that uses it and a test program that uses both, and random edits to them. They have cycles, inline
 * routines, generic classes and functions, nested and platform includes, and conditions that a scan cannot decide.
 */
final class RandomProject {
    enum Part {
        LIBRARY,
        PROGRAM,
        TESTS
    }

    private static final int UNITS = 10;
    private static final int IN_LIBRARY = 4;
    private static final int KINDS_OF_EDIT = 25;

    /** The edits below this number never make a project that the compiler rejects. */
    private static final int SAFE_KINDS = 17;

    /** Half of all edits are one of these, in a unit that is or was in a cycle. */
    private static final List<Integer> BODY_EDITS = List.of(1, 2, 3, 4, 10, 14, 14, 14);

    private final List<Unit> units =
            IntStream.range(0, UNITS).mapToObj(Unit::new).toList();
    private boolean flag;
    private int nested = 1;

    /** The unit that the programs name first, and so enter its cycle at. */
    private int entry;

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
        private int undecidable = -1;
        private int cycle = -1;
        private int blankLines;
        private int statements;
        private boolean delphi;
        private boolean specializesInCycles;
        private boolean callsGenericFunctions;
        private boolean localType;

        Unit(int number) {
            this.number = number;
        }

        String name() {
            return "Un" + number + "r" + renames;
        }

        Part part() {
            return number < IN_LIBRARY ? Part.LIBRARY : number < UNITS - 1 ? Part.PROGRAM : Part.TESTS;
        }
    }

    /** The project after some edits, each of which is a seed too. */
    RandomProject(long seed, List<Long> edits) {
        // Both modules start with a cycle, as real applications have.
        for (int first : new int[] {1, 5, 6}) {
            units.get(first).cycle = first + 1;
            units.get(first + 1).uses.add(first);
        }
        Random random = new Random(seed);
        for (int i = 0; i < 20; i++) {
            edit(random, SAFE_KINDS);
        }
        edits.forEach(this::edit);
    }

    List<Define> defines() {
        return flag ? List.of(Define.parse("FLAG")) : List.of();
    }

    /** Makes one edit, and says what it was. */
    String edit(long seed) {
        return edit(new Random(seed), KINDS_OF_EDIT);
    }

    private String edit(Random random, int kinds) {
        boolean daily = random.nextBoolean();
        Unit unit = units.get(daily ? List.of(1, 2, 5, 6, 7).get(random.nextInt(5)) : random.nextInt(UNITS));
        int value = random.nextInt(4);
        int below = unit.number == 0 ? -1 : random.nextInt(unit.number);
        int kind = daily ? BODY_EDITS.get(random.nextInt(BODY_EDITS.size())) : random.nextInt(kinds);
        switch (kind) {
            case 0, 24 -> unit.constant = value;
            case 1 -> unit.body = value;
            case 2 -> unit.inlined = value;
            case 3 -> unit.generic = value;
            case 4 -> unit.included = value;
            case 5 -> unit.platformIncluded = unit.platformIncluded < 0 ? value + 4 : -1;
            case 6 -> nested = value;
            case 7 -> flag = !flag;
            case 8 -> unit.renames++;
            case 9 ->
                unit.folder = List.of("", "sub/", "Deep/er/", Host.isWindows() ? "windows/" : "unix/")
                        .get(value);
            case 10 -> unit.blankLines = value;
            case 11 -> unit.conditional = below;
            case 12 -> unit.cycle = unit.cycle >= 0 ? -1 : unit.number + 1 + random.nextInt(2);
            case 13 -> unit.delphi = !unit.delphi;
            case 14 -> unit.statements = value;
            case 17, 18 -> units.get(List.of(1, 2, 5, 6, 7).get(random.nextInt(5))).specializesInCycles = value > 0;
            case 19, 20 -> unit.callsGenericFunctions = value > 0;
            case 21 -> units.forEach(each -> each.localType = each == unit && value < 2);
            case 22 -> unit.undecidable = below;
            case 23 -> entry = random.nextInt(UNITS - 1);
            default -> {
                if (below >= 0 && !unit.uses.remove(below)) {
                    unit.uses.add(below);
                }
            }
        }
        return "edit " + kind + " of unit " + unit.number;
    }

    /** The files of one part, by their paths in its source folder. One that takes another's place comes after it. */
    Map<String, String> files(Part part) {
        Map<String, String> files = new TreeMap<>();
        files.put("inc/Nested.inc", Integer.toString(nested));
        for (Unit unit : units) {
            if (unit.part() == part) {
                files.put(unit.folder + unit.name() + ".pas", text(unit));
                files.put("inc/part" + unit.number + ".inc", "(" + unit.included + " + {$I nested.inc})");
                if (unit.platformIncluded >= 0) {
                    files.put(
                            TestModule.COMPILER.host().os() + "/PART" + unit.number + ".INC",
                            Integer.toString(unit.platformIncluded));
                }
            }
        }
        if (part != Part.LIBRARY) {
            files.put(programOf(part) + ".pas", program(part));
        }
        return files;
    }

    static String programOf(Part part) {
        return part == Part.PROGRAM ? "main" : "check";
    }

    /** It names its last unit through a macro that a scan gets wrong. */
    private String program(Part part) {
        List<Unit> used = new ArrayList<>(units.subList(0, part == Part.PROGRAM ? UNITS - 1 : UNITS));
        Unit last = used.remove(used.size() - 1);
        Collections.rotate(used, -entry);
        return "{$macro on} {$define LAST := strings} {$ifopt D-} {$define LAST := " + last.name() + "} {$endif}\nuses "
                + join(used.stream().map(unit -> unit.name() + ", ")) + "LAST;\nbegin WriteLn(Value" + last.number
                + join(used.stream().map(unit -> ", ' ', Value" + unit.number)) + ") end.";
    }

    private String text(Unit unit) {
        String uses = unit.uses.stream()
                .map(used -> units.get(used).name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        // A constant of another unit may decide the condition, so that it changes while this file does not.
        String condition = "{$IF Constant" + firstUsed(unit).orElse(unit).number + " > 1}";
        Optional<Unit> conditional = other(unit, unit.conditional);
        Optional<Unit> undecidable = other(unit, unit.undecidable).filter(used -> used.number != unit.conditional);
        String later = join(Stream.of(
                        conditional.map(used -> "{$IFDEF FLAG}, " + used.name() + "{$ENDIF}"),
                        undecidable.map(used -> condition + ", " + used.name() + "{$ENDIF}"),
                        cycle(unit).map(used -> ", " + used.name()))
                .flatMap(Optional::stream));
        List<Unit> specialized = Stream.concat(unit.uses.stream().map(units::get), cycle(unit).stream())
                .filter(used -> unit.specializesInCycles || !reaches(used, unit, new HashSet<>()))
                .toList();
        String specialize = unit.delphi ? "" : "specialize ";
        String sum = join(unit.uses.stream()
                        .map(used -> " + 3 * Value" + used + " + 7 * Inlined" + used + " + 11 * Constant" + used))
                + join(specialized.stream()
                        .map(used -> " + 13 * TUsed" + used.number + ".Get"
                                + (unit.callsGenericFunctions
                                        ? " + " + specialize + "Plus" + used.number + "<Word>(37)"
                                        : "")))
                + conditional
                        .map(used -> "{$IFDEF FLAG} + 17 * Inlined" + used.number + "{$ENDIF}")
                        .orElse("")
                + undecidable
                        .map(used -> condition + " + 41 * Inlined" + used.number + " + Own" + used.number + "{$ENDIF}")
                        .orElse("")
                + cycle(unit)
                        .map(used -> " + 31 * Inlined" + used.number + " + 19 * Own" + used.number + " + 23 * Constant"
                                + used.number)
                        .orElse("");
        String generic = unit.delphi ? "" : "generic ";
        return ((unit.delphi ? "{$mode delphi}" : "") + "unit " + unit.name() + ";\ninterface\n"
                        + (uses.isEmpty() ? "" : "uses " + uses + ";\n")
                        + "const Constant# = " + unit.constant + ";\n"
                        + "type " + generic + "TBox#<T> = class class function Get: Integer; end;\n"
                        + generic + "function Plus#<T>(X: T): T;\n"
                        + "function Inlined#: Integer; inline;\nfunction Own#: Integer;\nfunction Value#: Integer;\n"
                        + "implementation\nuses Strings" + later + ";\n" + "\n".repeat(unit.blankLines)
                        + "class function TBox#" + (unit.delphi ? "<T>" : "") + ".Get: Integer;\n"
                        + (unit.localType ? "type PValue = ^T; const None: PValue = nil;\n" : "")
                        + "begin Result := SizeOf(T) + " + unit.generic + " end;\n"
                        + generic + "function Plus#<T>(X: T): T; begin Result := X + " + unit.generic + " end;\n"
                        + "function Inlined#: Integer; begin Result := " + unit.inlined
                        + firstUsed(unit)
                                .map(used -> " + 2 * Inlined" + used.number)
                                .orElse("") + " end;\n"
                        + "function Own#: Integer; begin Result := " + unit.body + " + 5 * {$I part#.inc}"
                        + ";\n  Inc(Result)".repeat(unit.statements) + " end;\n"
                        + join(specialized.stream()
                                .map(used -> "type TUsed" + used.number + " = " + specialize + "TBox" + used.number
                                        + "<Byte>;\n"))
                        + "function Value#: Integer; begin Result := (Own#" + sum + ") mod 9973 end;\n"
                        + "initialization Write('#,') end.\n")
                .replace("#", Integer.toString(unit.number));
    }

    private boolean reaches(Unit from, Unit to, Set<Unit> seen) {
        Stream<Unit> next = Stream.of(
                        from.uses.stream().map(units::get),
                        other(from, from.conditional).stream(),
                        other(from, from.undecidable).stream(),
                        cycle(from).stream())
                .flatMap(each -> each);
        return from == to || (seen.add(from) && next.anyMatch(used -> reaches(used, to, seen)));
    }

    private Optional<Unit> firstUsed(Unit unit) {
        return unit.uses.stream().findFirst().map(units::get);
    }

    private Optional<Unit> other(Unit unit, int number) {
        return number < 0 || unit.uses.contains(number) ? Optional.empty() : Optional.of(units.get(number));
    }

    /** A later unit of the same module, which may well use this one. */
    private Optional<Unit> cycle(Unit unit) {
        return other(unit, unit.cycle < UNITS ? unit.cycle : -1).filter(later -> later.part() == unit.part());
    }

    private static String join(Stream<String> parts) {
        return parts.collect(Collectors.joining());
    }
}
