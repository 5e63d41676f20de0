package dev.fpcmaven.testing.build;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.codehaus.plexus.util.SelectorUtils;

/**
 * What the test program is made from.
 *
 * @param settings what tests add to the module's settings. The defines also reach the units under test.
 * @param runnerUnits units for the generated program to use first, or, after a {@code !}, to do without
 * @param programs the project's own test programs, to be run instead of a generated one
 * @param resources the files to put beside the program, by relative path
 */
public record TestSources(
        Settings settings,
        List<String> runnerUnits,
        boolean runUnregistered,
        List<String> programs,
        Map<String, Content> resources) {
    /** The names of the Pascal files for a target. */
    public Set<UnitName> namesFor(Path root, Target target, InputRecord inputs) throws IOException {
        return SourceTree.of(new ModuleSpec(root, settings), target, inputs).pascalFiles().stream()
                .map(file -> UnitName.ofFile(file.path()))
                .collect(Collectors.toSet());
    }

    public TestSources with(Settings all, Map<String, Content> files) {
        return new TestSources(all, runnerUnits, runUnregistered, programs, files);
    }

    /** Whether a generated program that uses these units is to link a widgetset of the LCL. */
    public boolean needWidgetset(Set<UnitName> units, Dependencies built) {
        return runnerUnits.stream().noneMatch(("!" + Lcl.INTERFACES)::equalsIgnoreCase)
                && built.reaches(units, Lcl.NEEDS_A_WIDGETSET);
    }

    /** With each pattern among the programs replaced by the files that it matches. */
    public TestSources expanded(Path root, Target target) throws IOException {
        List<String> all = new ArrayList<>();
        for (String entry : programs) {
            if (!entry.matches(".*[*?].*")) {
                all.add(entry);
                continue;
            }
            int before = all.size();
            for (TreeFile file :
                    SourceTree.of(new ModuleSpec(root, settings), target).pascalFiles()) {
                String name = FileTrees.name(file.path());
                if ((SelectorUtils.match(entry, name, false)
                                || SelectorUtils.match(
                                        entry, UnitName.ofFileName(name).toString(), false))
                        && Tokens.isProgram(file.path())) {
                    all.add(name);
                }
            }
            if (all.size() == before) {
                throw new BuildException("<testPrograms> holds " + entry + ", which matches no program in "
                        + settings.sourceDirectories() + ".");
            }
        }
        return new TestSources(
                settings, runnerUnits, runUnregistered, all.stream().distinct().toList(), resources);
    }
}
