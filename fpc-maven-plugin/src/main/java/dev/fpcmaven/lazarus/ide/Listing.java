package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file as a project or a package lists it.
 *
 * @param unit the name that it declares, unless it is an include
 * @param everywhere whether it is built for every target
 * @param registers whether it has a {@code Register} procedure for the palette
 */
record Listing(Path file, Optional<String> unit, boolean everywhere, boolean registers) {
    private static final String REGISTER = " procedure register ;";
    private static final Pattern MAY_REGISTER = Pattern.compile("(?i)procedure\\s+register\\b");
    private static final Pattern FORM = Pattern.compile("\\s*(?:object|inherited)\\s+(\\w+)\\s*:\\s*(\\w+)");

    /** A unit that the plugin has written. */
    static Listing ofGenerated(Path file, boolean registers) {
        return new Listing(file, Optional.of(UnitName.ofFile(file).toString()), true, registers);
    }

    /** The units, and then the includes among the module's own files. Lazarus rebuilds a package only if a listed file changes. */
    static List<Listing> of(PlainSources sources, Predicate<Path> everywhere) throws IOException {
        List<Listing> all = new ArrayList<>();
        for (ScannedSource unit : sources.units()) {
            all.add(new Listing(
                    unit.file(),
                    Optional.of(unit.declaredName().orElse(unit.name()).toString()),
                    everywhere.test(unit.file()),
                    registers(unit)));
        }
        Path root = sources.scan().context().root();
        Path own = FileTrees.commonAncestor(
                root, sources.scan().context().settings().sourceDirectories());
        sources.includes().stream()
                .filter(file -> file.startsWith(own) && !file.startsWith(root.resolve(SourceTree.FOR_EDITORS)))
                .forEach(file -> all.add(new Listing(file, Optional.empty(), false, false)));
        return all;
    }

    /** A method of that name has its class in front where it is implemented. */
    private static boolean registers(ScannedSource unit) throws IOException {
        StringBuilder tokens = new StringBuilder();
        for (SourceFile text : unit.texts()) {
            tokens.append(SourceText.mentions(text.path(), MAY_REGISTER) ? Tokens.of(text.path()) : "");
        }
        int implementation = tokens.indexOf(" implementation ");
        int declared = tokens.indexOf(REGISTER);
        return declared >= 0
                && (implementation < 0 || declared < implementation)
                && tokens.indexOf(REGISTER, Math.max(implementation, declared + 1)) > 0;
    }

    /** Its elements in a package, after the file's name. */
    void describeInPackage(XmlWriter xml) {
        if (registers) {
            xml.empty("HasRegisterProc", "Value", "True");
        }
        if (unit.isEmpty()) {
            xml.empty("Type", "Value", "Include");
        } else {
            if (!everywhere) {
                xml.empty("AddToUsesPkgSection", "Value", "False");
            }
            xml.empty("UnitName", "Value", unit.get());
        }
    }

    /** The same in a project, where the IDE takes its list of forms from them. */
    void describeInProject(XmlWriter xml) throws IOException {
        xml.empty("IsPartOfProject", "Value", "True");
        Path form = FileTrees.resolveBlind(FileTrees.parent(file), UnitName.ofFile(file) + ".lfm");
        Matcher root = FORM.matcher(Files.isRegularFile(form) ? Text.decode(SourceText.readRaw(form)) : "");
        if (root.lookingAt()) {
            String tokens = Tokens.of(file);
            String heading = " " + root.group(2).toLowerCase(Locale.ROOT) + " = class ( t";
            xml.empty("ComponentName", "Value", root.group(1))
                    .empty("HasResources", "Value", "True")
                    .empty(
                            "ResourceBaseClass",
                            "Value",
                            Stream.of("Frame", "DataModule")
                                    .filter(base -> tokens.contains(heading + base.toLowerCase(Locale.ROOT) + " "))
                                    .findFirst()
                                    .orElse("Form"));
        }
        unit.ifPresent(name -> xml.empty("UnitName", "Value", name));
    }
}
