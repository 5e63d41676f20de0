package dev.fpcmaven.testing.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The Pascal that the build adds to a module's tests: its own units, and the program that uses all.
 *
 * @param hasForms whether the tests need a widgetset
 */
public record RunnerSource(TestSources sources, Target target, boolean leaks, boolean hasForms) {
    public static final String PROGRAM = "fpcmaven_runner";
    static final String LEAKS_UNIT = "fpcmaven_leaks";

    private static final String FORMS_UNIT = "fpcmaven_forms";
    private static final List<String> COMMON = List.of("fpcmaven.inc", "fpcmaven_events.pas", "fpcmaven_stack.pas");
    private static final List<String> FOR_FPCUNIT =
            List.of("fpcmaven_catalog.pas", "fpcmaven_alone.pas", "fpcmaven_fpcunit.pas");
    private static final Pattern UNIT_NAME = Pattern.compile("!?[A-Za-z_]\\w*(?:\\.[A-Za-z_]\\w*)*");

    /** The files that let any program report its leaks. */
    static Map<String, Content> forLeaks() throws IOException {
        Map<String, Content> files = resources(COMMON);
        files.putAll(resources(List.of(LEAKS_UNIT + ".pas")));
        return files;
    }

    /** The files of the program that runs the FPCUnit tests in these units. */
    Map<String, Content> files(BuildResult tests) throws IOException {
        return files(tests.units().keySet(), methodTables(tests));
    }

    /** The same for units that have not been compiled. It runs only the tests that they register. */
    public Map<String, Content> files(Set<UnitName> tests) throws IOException {
        return files(tests, List.of());
    }

    private Map<String, Content> files(Set<UnitName> tests, List<String> tables) throws IOException {
        Map<String, Content> files = leaks ? forLeaks() : resources(COMMON);
        files.putAll(resources(FOR_FPCUNIT));
        files.putAll(resources(hasForms ? List.of(FORMS_UNIT + ".pas") : List.of()));
        StringBuilder text = new StringBuilder("program " + PROGRAM + ";\n\n{$I fpcmaven.inc}\n\nuses\n  ");
        text.append(uses(tests).stream()
                .map(unit -> "&" + unit.toString().replace(".", ".&"))
                .collect(Collectors.joining(",\n  ", "", ";\n\n")));
        for (int i = 0; i < tables.size(); i++) {
            text.append("var fpcmaven_class" + i + ": System.Byte; external name '" + tables.get(i) + "';\n");
        }
        String declared = IntStream.range(0, tables.size())
                .mapToObj(i -> "\n    @fpcmaven_class" + i)
                .collect(Collectors.joining(","));
        text.append("\nbegin\n  fpcmaven_fpcunit.RunTests([" + declared + "], System." + sources.runUnregistered()
                + ");\nend.\n");
        files.put(PROGRAM + ".pas", Content.of(text.toString().getBytes(UTF_8)));
        return files;
    }

    private Set<UnitName> uses(Set<UnitName> tests) {
        for (String unit : sources.runnerUnits()) {
            if (!UNIT_NAME.matcher(unit).matches()) {
                throw new BuildException("<runnerUnits> holds '" + unit + "', which is not the name of a unit.");
            }
        }
        List<String> names = new ArrayList<>();
        // A memory manager must come before all that allocates. It would take the place of heaptrc.
        sources.runnerUnits().stream().filter("cmem"::equalsIgnoreCase).forEach(names::add);
        if (target.isUnix()) {
            names.addAll(List.of("cthreads", "cwstring"));
        }
        names.add("fpcmaven_events");
        if (leaks) {
            names.add(LEAKS_UNIT);
        }
        sources.runnerUnits().stream().filter(unit -> !unit.startsWith("!")).forEach(names::add);
        if (hasForms) {
            names.add(FORMS_UNIT);
        }
        names.add("fpcmaven_fpcunit");
        Set<UnitName> units = names.stream().map(UnitName::of).collect(Collectors.toCollection(LinkedHashSet::new));
        sources.settings().units().stream()
                .map(UnitName::of)
                .filter(tests::contains)
                .forEach(units::add);
        units.addAll(tests);
        sources.runnerUnits().stream()
                .filter(unit -> unit.startsWith("!"))
                .forEach(unit -> units.remove(UnitName.of(unit.substring(1))));
        if (leaks) {
            units.remove(UnitName.of("cmem"));
        }
        return units;
    }

    /**
     * The linker's names for the method tables of the classes that the units declare. Unlike a scan of the source, they
     * are exact under any conditions and macros, and reach the classes of an implementation section too.
     */
    private static List<String> methodTables(BuildResult tests) throws IOException {
        Set<String> names = new TreeSet<>();
        for (Path file : tests.unitFiles().stream().map(HashedFile::path).toList()) {
            if (FileTrees.name(file).endsWith(".o") && tests.units().containsKey(UnitName.ofFile(file))) {
                String unit = UnitName.ofFile(file).toString().toUpperCase(Locale.ROOT);
                Pattern.compile("\0(_?VMT_\\$" + Pattern.quote(unit) + "(?:_\\$|\\$_)[\\w$.]+)(?=\0)")
                        .matcher(Files.readString(file, ISO_8859_1))
                        .results()
                        .map(symbol -> symbol.group(1))
                        .filter(symbol -> !symbol.endsWith("$indirect"))
                        // The program will compile the unit for itself, and give its specializations other names.
                        .filter(symbol -> !(symbol.contains("$CRC")
                                && tests.units().values().stream().anyMatch(CompiledUnit::ofOneProcess)))
                        .forEach(names::add);
            }
        }
        return List.copyOf(names);
    }

    private static Map<String, Content> resources(List<String> names) throws IOException {
        Map<String, Content> files = new TreeMap<>();
        for (String name : names) {
            try (InputStream in = Objects.requireNonNull(RunnerSource.class.getResourceAsStream(name), name)) {
                files.put(name, Content.of(in.readAllBytes()));
            }
        }
        return files;
    }
}
