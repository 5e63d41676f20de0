package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.CompilerMessages;
import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.model.DebianPort;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.tree.FileKind;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a failed compiler run into a message that names the cause, where the compiler's own would not. */
public final class FailureDiagnosis {
    private static final Pattern DISK_FULL = Pattern.compile("Disk Full|No space left on device");
    /** Only the compiler makes names with a dollar sign, so no source is to blame if one is not there. */
    private static final Pattern LOST_SYMBOL = Pattern.compile("(?i)undefined (reference to|symbol:) \\S*\\$");

    private static final Pattern QUOTED = Pattern.compile("\"(.+)\"");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*(?<!\\.)");
    private static final Pattern MISSING_LIBRARY =
            Pattern.compile("(?:cannot find|library not found for) -l([^\\s:]+)");

    private static final Pattern MISSING_C_LIBRARY =
            Pattern.compile("cannot find (-l(c|dl|m|pthread|rt)\\b|\\S*/ld[-.]\\S*so)");

    private final BuildContext context;
    private final Plan plan;
    private final List<PlannedSource> batch;
    private final Set<String> advice = new LinkedHashSet<>();
    private final Set<Discoveries.Discovery> discoveries = new HashSet<>();
    private CompileFailure.Remedy remedy = CompileFailure.Remedy.NONE;

    private FailureDiagnosis(BuildContext context, Plan plan, List<PlannedSource> batch) {
        this.context = context;
        this.plan = plan;
        this.batch = batch;
    }

    public static CompileFailure of(
            BuildContext context, Plan plan, CompilerInvocation invocation, CompilerMessages.Report report) {
        List<PlannedSource> batch = invocation.sources();
        List<Diagnostic> diagnostics = report.diagnostics();
        FailureDiagnosis diagnosis = new FailureDiagnosis(context, plan, batch);

        List<String> lines = new ArrayList<>(List.of(
                context.isDependency()
                        ? (context.request().origin() instanceof Origin.Module ? "The dependency " : "A unit of ")
                                + context.request().origin() + " does not compile for " + context.target() + ":"
                        : "Compilation failed:"));
        for (Diagnostic diagnostic : diagnostics) {
            if (diagnostic.isError()
                    || report.failedWithoutError()
                    || diagnostic.code() == CompilerMessages.OBJECT_NOT_FOUND) {
                lines.add(diagnosis.reworded(diagnostic).toString());
            }
        }
        if (diagnostics.stream()
                        .anyMatch(diagnostic ->
                                DISK_FULL.matcher(diagnostic.text()).find())
                || ScratchFolder.lacksRoom()) {
            diagnosis.advice.add(ScratchFolder.noRoom());
        } else if (report.failedWithoutError()) {
            diagnosis.advice.add("These count as errors, because of the compiler's option -Se.");
        } else if (report.showsCrash()) {
            diagnosis.remedy = CompileFailure.Remedy.ONE_PROCESS;
            diagnosis.advice.add("The compiler itself failed (exit code " + report.exitCode() + ") on "
                    + batch.stream().limit(5).map(PlannedSource::path).collect(Collectors.joining(", "))
                    + (batch.size() > 5 ? " and " + (batch.size() - 5) + " more." : "."));
        }
        lines.addAll(diagnosis.advice);
        return new CompileFailure(
                String.join("\n", lines),
                diagnosis.remedy,
                new Discoveries(Set.copyOf(diagnosis.discoveries)),
                new CompileFailure.Progress(
                        invocation.written(),
                        invocation.faulty(report).map(PlannedSource::name).collect(Collectors.toSet())));
    }

    private Diagnostic reworded(Diagnostic diagnostic) {
        Matcher library = MISSING_LIBRARY.matcher(diagnostic.text());
        Optional<UnitName> unit =
                diagnostic.code() == CompilerMessages.UNIT_NOT_FOUND ? missingUnitIn(diagnostic) : Optional.empty();
        if (context.toolset().isCross()
                && context.target().isLinux()
                && MISSING_C_LIBRARY.matcher(diagnostic.text()).find()) {
            advice.add("The C library for " + context.target() + " is missing. "
                    + DebianPort.of(context.target())
                            .map(port -> Host.onDebian("On Debian and Ubuntu, install " + port.libcPackage() + ". "))
                            .orElse("")
                    + "To link against a copy of the target system, name its folder with -Dfpc.sysroot.");
        } else if (linksAgainstAnotherSystem() && library.find()) {
            advice.add(
                    "The library " + library.group(1) + " for " + context.target()
                            + " is missing. Name a copy of a system that has it with -Dfpc.sysroot, or add its folder to <libraryDirectories>.");
        } else if (library.find()) {
            advice.add("The system library " + library.group(1) + " is missing. Install its development package"
                    + Host.onDebian(
                            " (on Debian, most likely lib" + library.group(1).toLowerCase(Locale.ROOT) + "-dev)")
                    + ", or add its folder to <libraryDirectories>.");
        } else if (LOST_SYMBOL.matcher(diagnostic.text()).find()) {
            remedy = CompileFailure.Remedy.ONE_PROCESS;
        } else if (unit.isPresent()) {
            return withText(diagnostic, missingUnit(unit.get(), diagnostic));
        } else if (diagnostic.code() == CompilerMessages.INCLUDE_NOT_FOUND) {
            return missingFile(diagnostic, FileKind.INCLUDE);
        } else if (diagnostic.code() == CompilerMessages.RESOURCE_NOT_FOUND) {
            return missingFile(diagnostic, FileKind.RESOURCE);
        } else if (diagnostic.code() == CompilerMessages.OBJECT_NOT_FOUND
                && batch.stream().noneMatch(PlannedSource::isUnit)) {
            remedy = CompileFailure.Remedy.SCAN_AGAIN;
        }
        return diagnostic;
    }

    private boolean linksAgainstAnotherSystem() {
        Toolset toolset = context.toolset();
        return toolset.isCross()
                || toolset.supplement()
                        .libraries()
                        .flatMap(SystemLibraries::sysroot)
                        .isPresent();
    }

    /** A translated message has the missing unit first among its words that are units' names. */
    private Optional<UnitName> missingUnitIn(Diagnostic diagnostic) {
        Matcher english = Pattern.compile("find unit (\\S+) used by").matcher(diagnostic.text());
        if (english.find()) {
            return Optional.of(UnitName.of(english.group(1)));
        }
        Set<UnitName> known = new HashSet<>(plan.unitsSought());
        plan.sources().forEach(source -> source.source().uses().forEach(use -> known.add(use.unit())));
        return NAME.matcher(diagnostic.text())
                .results()
                .map(word -> UnitName.of(word.group()))
                .filter(name -> known.contains(name)
                        || context.upstream().isPending(name)
                        || plan.graph().has(name)
                        || context.external(name).isPresent())
                .findFirst();
    }

    /** Notes that the file of a message asks for something. */
    private void discover(Diagnostic diagnostic, boolean isUnit, String name) {
        remedy = CompileFailure.Remedy.SCAN_AGAIN;
        batch.stream()
                .flatMap(source -> source.source().texts().stream())
                .filter(text -> diagnostic
                        .position()
                        .filter(at -> at.file().equals(text.path()))
                        .isPresent())
                .forEach(text -> discoveries.add(
                        new Discoveries.Discovery(text.path(), text.checksum(), isUnit, name.replace('\\', '/'))));
    }

    private Diagnostic missingFile(Diagnostic diagnostic, FileKind kind) {
        for (PlannedSource source : batch) {
            for (Reference reference : source.source().references()) {
                if (reference instanceof Reference.Unresolved unresolved
                        && unresolved.kind() == kind
                        && diagnostic.text().contains(unresolved.written().replaceAll(".*[/*]", ""))) {
                    if (!unresolved.candidates().isEmpty()) {
                        return withText(diagnostic, unresolved.describeTie());
                    }
                    String name = unresolved.written().replaceAll(".*/", "");
                    advice.add(new MissingUnitAdvice(context, plan.tree())
                            .passedOver(plan.tree().named(name))
                            .orElse(
                                    kind == FileKind.INCLUDE
                                            ? "If " + name
                                                    + " is outside the source folders, add its folder to <includeDirectories>."
                                            : unresolved.span().file() + " names " + unresolved.written()
                                                    + ", which is not beside it or in a source folder."));
                    return diagnostic;
                }
            }
        }
        remedy = CompileFailure.Remedy.SCAN_AGAIN;
        Matcher name = QUOTED.matcher(diagnostic.text());
        if (kind == FileKind.INCLUDE && name.find()) {
            discover(diagnostic, false, name.group(1));
        }
        return diagnostic;
    }

    private String missingUnit(UnitName name, Diagnostic diagnostic) {
        if (plan.avoided().stream().anyMatch(unit -> ("." + unit.lowerCase()).endsWith("." + name.lowerCase()))) {
            discover(diagnostic, true, name.toString());
        }
        Optional<CompiledUnit> external = context.external(name);
        if (plan.graph().ownUnit(name).isPresent()
                && Files.exists(context.layout().units().resolve(name.ppuFileName()))
                && !context.options().oneProcess()
                && plan.graph().namesReachedBy(batch).contains(name)) {
            // It is there, compiled, and the compiler wants to compile it again.
            remedy = CompileFailure.Remedy.ONE_PROCESS;
            return diagnostic.text();
        }
        if (plan.graph().ownUnit(name).isPresent()
                || context.upstream().isPending(name)
                || (external.isPresent() && !plan.graph().externals().containsKey(name))) {
            discover(diagnostic, true, name.toString());
            return diagnostic.text();
        }
        if (external.isPresent()) {
            if (context.upstream().lenderOf(name).isPresent()) {
                remedy = CompileFailure.Remedy.ONE_PROCESS;
            }
            advice.add(mismatch(external.get()));
            return "Unit " + name + " cannot be used here";
        }
        MissingUnitAdvice missing = new MissingUnitAdvice(context, plan.tree());
        Optional<String> known = missing.cause(name, diagnostic);
        if (known.isEmpty()
                && !(context.settings().units().isEmpty() && plan.reach().complete())
                && !plan.tree().named(name).isEmpty()) {
            discover(diagnostic, true, name.toString());
        }
        advice.addAll(known.map(List::of).orElseGet(() -> missing.general(name)));
        String meant = known.filter(cause -> cause.contains(" is in ")).isPresent() ? "" : missing.suggestion(name);
        return diagnostic.text() + (meant.isEmpty() ? "" : ". " + meant);
    }

    /** A compiled unit that is there but that the compiler will not load. */
    private String mismatch(CompiledUnit unit) {
        for (UnitName used : unit.uses()) {
            Optional<String> replacement = plan.graph()
                    .ownUnit(used)
                    .map(own -> own.source().file().toString())
                    .or(() -> context.upstream()
                            .find(used)
                            .map(CompiledUnit::origin)
                            .filter(origin -> !origin.equals(unit.origin()))
                            .map(Origin::toString));
            if (replacement.isPresent() && context.installed().find(used).isPresent()) {
                return "Unit " + unit.name() + " (from " + unit.origin()
                        + ") was compiled against the compiler's own unit "
                        + used + ", which " + replacement.get()
                        + " replaces. A program can hold only one unit of a name."
                        + " Rename that " + used + ", or build " + unit.name() + " from source too.";
            }
        }
        return unit.ppu().path() + " (from " + unit.origin()
                + ") was made by another compiler version, for another target,"
                + " or against other units than are here. Compile it again with this compiler.";
    }

    private static Diagnostic withText(Diagnostic diagnostic, String text) {
        return new Diagnostic(diagnostic.severity(), diagnostic.position(), diagnostic.code(), text);
    }
}
