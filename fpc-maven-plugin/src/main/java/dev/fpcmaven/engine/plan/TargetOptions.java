package dev.fpcmaven.engine.plan;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.compiler.options.OptionFile;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Works out what a spec leaves to the target: conditional option files, macros such as {@code $FPCTARGET}, and library folders that are named after platforms. */
public final class TargetOptions {
    private static final Pattern MACRO = Pattern.compile("(?i)\\$(FPCFULLVERSION|FPCVERSION|FPCTARGET|FPCCPU|FPCOS)");

    private TargetOptions() {}

    /** A spec that has none of those, for this toolset alone. */
    public static ModuleSpec resolve(ModuleSpec spec, Toolset toolset, Installations installations, InputRecord inputs)
            throws IOException {
        UnaryOperator<String> macros = text -> MACRO.matcher(text)
                .replaceAll(name -> switch (name.group(1).toUpperCase(Locale.ROOT)) {
                    case "FPCTARGET" -> toolset.target().toString();
                    case "FPCCPU" -> toolset.target().cpu();
                    case "FPCOS" -> toolset.target().os();
                    default -> toolset.compiler().version();
                });
        Settings settings = spec.settingsFor(toolset.target());
        ModuleSpec resolved = spec;
        if (settings.compilerArgs().stream().anyMatch(option -> option.startsWith("@"))) {
            Set<String> defined =
                    new HashSet<>(installations.setup(toolset).symbols().keySet());
            settings.defines().forEach(define -> defined.add(define.name().toUpperCase(Locale.ROOT)));
            List<String> options = new OptionFile(defined, macros, spec.root(), inputs).expand(settings.compilerArgs());
            resolved = spec.map(each -> each.withCompilerArgs(List.of()))
                    .plusLast(CompilerArguments.interpret(options, spec.root(), inputs), toolset.target());
        }
        return resolved.map(each -> withPlatformFolders(
                each.withFolders(
                        folder -> folder.toString().contains("$") ? Path.of(macros.apply(folder.toString())) : folder),
                spec.root(),
                toolset.target(),
                inputs));
    }

    private static Settings withPlatformFolders(Settings settings, Path root, Target target, InputRecord inputs) {
        List<Path> own = settings.ownLibraryDirectories(root);
        if (own.isEmpty()) {
            return settings;
        }
        List<Path> all = new ArrayList<>();
        Settings.Builder nearby = Settings.builder();
        for (Path folder : settings.libraryDirectories()) {
            List<Path> folders = own.contains(folder)
                    ? NativeLibraries.withPlatformFolders(folder, platform -> platform.matches(target), inputs)
                    : List.of(folder);
            all.addAll(folders);
            nearby.nearbyDirectories(folders.subList(0, folders.size() - 1));
        }
        return settings.withLibraryDirectories(all).plus(nearby.build());
    }
}
