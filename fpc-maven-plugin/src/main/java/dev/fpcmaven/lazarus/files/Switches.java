package dev.fpcmaven.lazarus.files;

import static java.util.Map.entry;

import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The options that Lazarus makes of the boxes and fields of its dialog, in its order. */
final class Switches {
    private static final List<Map.Entry<String, String>> BOXES = List.of(
            entry("CodeGeneration/SmartLinkUnit", "-CX"),
            entry("CodeGeneration/Checks/IOChecks", "-Ci"),
            entry("CodeGeneration/Checks/RangeChecks", "-Cr"),
            entry("CodeGeneration/Checks/OverflowChecks", "-Co"),
            entry("CodeGeneration/Checks/StackChecks", "-Ct"),
            entry("CodeGeneration/EmulateFloatingPointOpCodes", "-Ce"),
            entry("CodeGeneration/VerifyObjMethodCallValidity", "-CR"),
            entry("CodeGeneration/Optimizations/SmallerCode", "-Os"),
            entry("CodeGeneration/Optimizations/UncertainOptimizations", "-OoUNCERTAIN"),
            entry("CodeGeneration/Optimizations/VariablesInRegisters", "-OoREGVAR"),
            entry("Linking/Debugging/UseValgrind", "-gv"),
            entry("Linking/Debugging/UseHeaptrc", "-gh"),
            entry("Linking/Debugging/TrashVariables", "-gt"),
            entry("Linking/Debugging/GenGProfCode", "-pg"),
            entry("Linking/LinkSmart", "-XX"));
    private static final List<Map.Entry<String, String>> SYNTAX_BOXES = List.of(
            entry("IncludeAssertionCode", "-Sa"),
            entry("CStyleMacros", "-Sm"),
            entry("InitConstructor", "-Ss"),
            entry("StaticKeyword", "-St"));
    private static final Map<String, String> ASSEMBLERS = Map.of("1", "-Rintel", "2", "-Ratt", "3", "-Rdirect");

    private final ConfigNode options;
    private final List<String> words = new ArrayList<>();

    private Switches(ConfigNode options) {
        this.options = options;
    }

    static List<String> of(ConfigNode options, Target target, boolean isPackage) {
        Switches switches = new Switches(options);
        switches.addSyntax();
        switches.addCode(target, isPackage);
        return switches.words;
    }

    private void addSyntax() {
        Optional.ofNullable(ASSEMBLERS.get(options.value("Parsing/Style"))).ifPresent(words::add);
        ConfigNode syntax = options.at(
                options.at("Parsing/SymantecChecking").exists() ? "Parsing/SymantecChecking" : "Parsing/SyntaxOptions");
        SyntaxMode old = syntax.flag("DelphiCompat", false)
                ? SyntaxMode.DELPHI
                : syntax.flag("TPCompatible", false) ? SyntaxMode.TP : SyntaxMode.OBJFPC;
        SyntaxMode mode = SyntaxMode.of(syntax.value("SyntaxMode")).orElse(old);
        if (mode != SyntaxMode.OBJFPC) {
            words.add("-M" + mode);
        }
        boolean longStrings =
                syntax.flag("UseAnsiStrings", !options.value("Version").matches("[1-8]"));
        if (longStrings != mode.hasLongStringsByDefault() && !mode.toString().startsWith("delphi")) {
            words.add(longStrings ? "-Sh" : "-Sh-");
        }
        SYNTAX_BOXES.stream().filter(box -> syntax.flag(box.getKey(), false)).forEach(box -> words.add(box.getValue()));
    }

    private void addCode(Target target, boolean isPackage) {
        // A processor's name means something only to the compiler for its own family.
        String processor = options.value("CodeGeneration/TargetProcessor");
        boolean ofArm = processor.matches("(?i)ARM.*|CORTEX.*");
        if (processor.matches("(?i)(?!default)[a-z]\\w+")
                && ofArm == target.cpu().matches("arm|aarch64")) {
            boolean only32 = processor.matches("(?i)PENTIUM.*");
            words.addAll(
                    only32 && !target.cpu().equals("i386")
                            ? List.of()
                            : List.of("-Cp" + processor.toUpperCase(Locale.ROOT)));
        }
        Map.of("HeapSize", "-Ch", "StackSize", "-Cs").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(size -> options.value("CodeGeneration/" + size.getKey()).matches("[1-9]\\d*"))
                .forEach(size -> words.add(size.getValue() + options.value("CodeGeneration/" + size.getKey())));
        String level = options.value("CodeGeneration/Optimizations/OptimizationLevel");
        if (level.matches("[0-4]")) {
            words.add(level.equals("0") ? "-O-" : "-O" + level);
        }
        BOXES.stream().filter(box -> options.flag(box.getKey(), false)).forEach(box -> words.add(box.getValue()));
        if (options.flag("CodeGeneration/RelocatableUnit", false) && target.isWindows() && !isPackage) {
            words.add("-WR");
        }
        if (options.flag("Linking/Options/Win32/GraphicApplication", false) && target.isWindows()) {
            words.add("-WG");
        }
    }
}
